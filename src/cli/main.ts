import { addDescribe } from './commands/describe.js';
import { addFit } from './commands/fit.js';
import { addInit } from './commands/init.js';
import { addInspect } from './commands/inspect.js';
import { addList } from './commands/list.js';
import { addMerge } from './commands/merge.js';
import { addPlot } from './commands/plot.js';
import { addResume } from './commands/resume.js';
import { addRun } from './commands/run.js';
import { addSchema } from './commands/schema.js';
import { addSensitivity } from './commands/sensitivity.js';
import { addSummarize } from './commands/summarize.js';
import { addSweep } from './commands/sweep.js';
import { addValidate } from './commands/validate.js';
import { createProgram, execute } from './program.js';

const program = createProgram();

// Commands, in the order that --help lists them.
addRun(program);
addResume(program);
addSweep(program);
addMerge(program);
addSummarize(program);
addSensitivity(program);
addFit(program);
addPlot(program);
addValidate(program);
addDescribe(program);
addInspect(program);
addInit(program);
addList(program);
addSchema(program);

await execute(program);
