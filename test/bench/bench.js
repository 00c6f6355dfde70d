// npm run bench [-- --rounds N] [SECTION...]
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { analysis } from './analysis.js';
import { open, unused } from './open.js';
import { checkpoints, endurance, index, memory, sparse } from './space.js';
import { scale, serial, small, speed } from './speed.js';
import { summaries } from './summaries.js';
import { sweeps } from './sweeps.js';
import { tables } from './tables.js';
import { worlds } from './worlds.js';

const SECTIONS = {
  speed,
  worlds,
  open,
  unused,
  small,
  scale,
  serial,
  sparse,
  index,
  memory,
  endurance,
  checkpoints,
  sweeps,
  summaries,
  analysis,
  tables,
};

const { values, positionals } = parseArgs({
  options: { rounds: { type: 'string', default: '3' } },
  allowPositionals: true,
});
const rounds = Number(values.rounds);
if (!Number.isInteger(rounds) || rounds < 1 || positionals.some((name) => !Object.hasOwn(SECTIONS, name))) {
  console.error(`Usage: npm run bench -- [--rounds N] [${Object.keys(SECTIONS).join('] [')}]`);
  process.exit(2);
}

console.log(
  `${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.version}, medians of ${rounds}`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  console.log(`\n${name}`);
  await SECTIONS[name](rounds);
}
