// Worlds with layers, traits, headings and a capacity. `times` scales their area, for trying the section itself.
import { loadWorld } from '../../dist/index.js';
import {
  alternate,
  asOf,
  atLeast,
  atMost,
  compiled,
  expectSameRows,
  inBench,
  report,
  reportRun,
  trophicRun,
} from './measure.js';
import { scaled, WORLDS } from './speed.js';

const [LIFE, EPIDEMIC, HEADINGS, CROWD] = ['life', 'epidemic', 'headings', 'crowd'].map((name) =>
  inBench(`open/${name}.yaml`),
);

/** The seeing world holds about a million creatures at this many times its area. */
const TO_A_MILLION = 4.5;

function life(rounds, times) {
  const size = scaled(LIFE, times);
  const [side, { ticks }] = [size['world.width'], loadWorld(LIFE)];
  const { c, one, two } = alternate(rounds, {
    c: [compiled('life'), `${side}`, `${ticks}`],
    one: trophicRun(LIFE, size),
    two: trophicRun(LIFE, size, '--threads', '2'),
  });
  const living = ({ stdout }) => ({ stdout: /\d+\n$/.exec(stdout)[0] });
  expectSameRows('Life', one, two);
  expectSameRows('Life and its baseline', living(one), living(c));
  report('Life, C baseline: M cell-ticks/s', (side * side * ticks) / c.seconds / 1e6);
  report('  one thread against C', c.seconds / one.seconds, atLeast(0.5));
  report('  two threads against one', one.seconds / two.seconds);
}

function aMillion(rounds, times) {
  const seeing = { ...scaled(WORLDS.seeing, TO_A_MILLION * times), ticks: 100 };
  const blind = trophicRun(WORLDS.blind, scaled(WORLDS.blind, times));
  const cases = [
    ['epidemic', EPIDEMIC, scaled(EPIDEMIC, times), 'the blind world', blind, 0.5],
    ['Wolf-Sheep with headings', HEADINGS, scaled(HEADINGS, times), 'the blind world', blind, 0.5],
    [
      'seeing at capacity 1',
      WORLDS.seeing,
      { ...seeing, 'world.capacity': 1 },
      'the same without a capacity',
      trophicRun(WORLDS.seeing, seeing),
      0.6,
    ],
  ];
  for (const [name, file, settings, otherName, otherCommand, share] of cases) {
    const { other, one, two } = alternate(rounds, {
      other: otherCommand,
      one: trophicRun(file, settings),
      two: trophicRun(file, settings, '--threads', '2'),
    });
    expectSameRows(name, one, two);
    reportRun(name, one);
    report(`  against ${otherName}`, one.rate / other.rate, atLeast(share));
    report('  two threads against one', two.rate / one.rate, atLeast(1.5));
  }
}

/** The cost of a tick alone: a run less its start. */
function secondsOfTicks(rounds, file, settings) {
  const { whole, start } = alternate(rounds, {
    whole: trophicRun(file, settings),
    start: trophicRun(file, { ...settings, ticks: 0 }),
  });
  return whole.seconds - start.seconds;
}

function radius(rounds, times) {
  const cases = {
    'a layer': [LIFE, (r) => ({ 'layers.alive.next': `near(alive, ${r}) % 2` })],
    // The chance stays the same at every radius, so that the same numbers of hosts ask.
    'a species': [EPIDEMIC, (r) => ({ 'species.healthy.becomes.sick': `0.05 + 1e-9 * near(sick, ${r})` })],
  };
  for (const [name, [file, at]] of Object.entries(cases)) {
    for (const neighbors of [8, 4]) {
      const settings = { ...scaled(file, times / 4), 'world.neighbors': neighbors, ticks: 150 };
      const [near, far] = [8, 32].map((r) => secondsOfTicks(rounds, file, { ...settings, ...at(r) }));
      report(`near of ${name}, ${neighbors} neighbors: time at radius 32 against 8`, far / near, atMost(4));
    }
  }
}

function crowds(rounds, times) {
  const [few, many] = [1, 4].map((n) =>
    secondsOfTicks(rounds, CROWD, { ...scaled(CROWD, n * times), 'world.width': 3, 'world.height': 3 }),
  );
  // Work that is linear in the crowd gives 4, and quadratic work 16.
  report('a crowd of 800,000 in one cell: time against 200,000', many / few, atMost(6));
}

/** Peak memory with many numbers that change, against one, which has paid for all that they share. */
function bytes(rounds, times) {
  const more = 16;
  function bytesEach(file, size, holders, path) {
    const number = (i) => [`${path}.n${i}`, { start: 'uniform(0, 1)', next: `n${i} + 1` }];
    const having = (count) =>
      trophicRun(file, {
        ...size,
        ticks: 3,
        ...Object.fromEntries(Array.from({ length: count }, (_, i) => number(i))),
      });
    const { one, many } = alternate(rounds, { one: having(1), many: having(1 + more) });
    return Number((((many.megabytes - one.megabytes) * 1e6) / more / holders).toFixed(1));
  }
  const [hosts, cells] = [2e6 * times, 4e6 * times];
  report(
    'bytes a creature for a trait',
    bytesEach(EPIDEMIC, scaled(EPIDEMIC, 2 * times), hosts, 'species.*.traits'),
    atMost(16),
  );
  report('bytes a cell for a layer', bytesEach(LIFE, scaled(LIFE, 4 * times), cells, 'layers'), atMost(16));
}

export function open(rounds, times = 1) {
  for (const part of [life, aMillion, radius, crowds, bytes]) part(rounds, times);
}

/** The last commit whose engine had no layers, traits, headings or capacity. */
const BEFORE = 'b25674c';

/** What all this costs the worlds that use none of it. */
export function unused(rounds, times = 1) {
  for (const [name, file] of Object.entries({ ...WORLDS, 'arms-race': 'arms-race' })) {
    const command = trophicRun(file, scaled(file, name === 'arms-race' ? 25 * times : times));
    const { now, before } = alternate(rounds, { now: command, before: asOf(BEFORE, command) });
    expectSameRows(name, now, before);
    report(`${name}: rate against an engine without layers and traits`, now.rate / before.rate, atLeast(0.95));
  }
}
