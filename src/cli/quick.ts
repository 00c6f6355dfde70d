// The entry for `run` and `resume`, which scripts call thousands of times. bin/quick.js starts it precompiled.
import { createProgram, execute } from './program.js';
import { addResume } from './resume.js';
import { addRun } from './run.js';

const program = createProgram();
addRun(program);
addResume(program);
void execute(program);
