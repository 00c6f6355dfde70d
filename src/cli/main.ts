import { Command } from 'commander';
import { packageVersion } from '../package.js';

await new Command('trophic').version(packageVersion()).parseAsync();
