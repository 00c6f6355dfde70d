import { addInit } from './init.js';
import { addInspect } from './inspect.js';
import { addList } from './list.js';
import { addMerge } from './merge.js';
import { addPlot } from './plot.js';
import { createProgram, execute } from './program.js';
import { addResume } from './resume.js';
import { addRun } from './run.js';
import { addSchema } from './schema.js';
import { addSummarize } from './summarize.js';
import { addSweep } from './sweep.js';
import { addValidate } from './validate.js';

const program = createProgram();

// Commands, in the order that --help lists them.
addRun(program);
addResume(program);
addSweep(program);
addMerge(program);
addSummarize(program);
addPlot(program);
addValidate(program);
addInspect(program);
addInit(program);
addList(program);
addSchema(program);

await execute(program);
