// Records what a release does, as one more folder in releases/:  node test/promises/record.js BUILT_CHECKOUT
// A recording is never made again or edited, since its whole point is to be what that release wrote.
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scripts, stored } from './cases.js';
import { HERE, namesOf, outcomeOf, runScript, untriedFlags } from './observe.js';

if (process.argv.length !== 3) throw new Error('Name the folder of a release in which `npm ci` has been run.');
const checkout = resolve(process.argv[2]);
const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
const folder = join(HERE, 'releases', version);
if (existsSync(folder)) throw new Error(`${folder}: this release has been recorded already.`);

const names = namesOf(checkout);
const all = scripts(names.worlds);
const untried = untriedFlags(names, all);
if (untried.length > 0) throw new Error(`cases.js needs a script for: ${untried.join(', ')}`);

const files = join(folder, 'files');
cpSync(join(HERE, 'inputs'), files, { recursive: true });
for (const script of stored) {
  const { status, stderr } = runScript(checkout, script, files);
  if (status !== 0) throw new Error(`${script}\n${stderr}`);
}

const outcomes = all.map((script) => {
  const { outcome, stderr } = outcomeOf(checkout, script, files);
  if (outcome.status !== 0) console.log(`Exits with ${outcome.status}: ${script}\n  ${stderr.split('\n')[0]}`);
  return { script, ...outcome };
});
writeFileSync(join(folder, 'promised.json'), `${JSON.stringify({ names, outcomes }, null, 1)}\n`);
