// The entry for `run` and `resume`, which scripts call thousands of times. bin/quick.js starts it precompiled.

import { addResume } from './commands/resume.js';
import { addRun } from './commands/run.js';
import { createProgram, execute } from './program.js';

const program = createProgram();
addRun(program);
addResume(program);
void execute(program);
