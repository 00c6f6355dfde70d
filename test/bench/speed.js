import { join } from 'node:path';
import { loadWorld } from '../../dist/index.js';
import {
  alternate,
  atLeast,
  atMost,
  bundled,
  compiled,
  expectSameRows,
  folder,
  inBench,
  measure,
  released,
  report,
  reportRun,
  trophicRun,
} from './measure.js';

export const WORLDS = { blind: inBench('bench-blind.yaml'), seeing: inBench('bench-seeing.yaml') };

/** The same two worlds, as the baseline takes them. */
const BASELINE_ARGUMENTS = {
  blind: '1000 1000 300 1 0.5 11 100000,0,10,1,0,0,1,1e9,0,0.4,0,5 50000,0,26,1,0,0,1,1e9,0,0.2,0,0,13',
  seeing:
    '1000 1000 300 1 0.3 20 120000,5,10,1,1,0.5,0.5,20,12,1,2,5 40000,20,40,1,2,0.3,1,60,40,1,2,0,10 ' +
    '10000,50,100,1.2,3,0.3,2,200,150,1,3,0,3,20',
  keen:
    '1000 1000 300 1 0.3 20 120000,5,10,1.3,2,0.5,0.5,20,12,1,2,5 40000,20,40,1.6,2,0.3,1,60,40,1,2,0,10 ' +
    '10000,50,100,2,3,0.3,2,200,150,1,3,0,3,20',
};

/** The seeing world with senses of 2 to 3 and speeds of up to 2. */
const KEEN = {
  'species.minnow.speed': 1.3,
  'species.minnow.sense': 2,
  'species.perch.speed': 1.6,
  'species.pike.speed': 2,
};

/** The settings that give a world some times its area and population. */
export function scaled(file, times) {
  const { world, species } = loadWorld(file);
  const side = Math.round(world.width * Math.sqrt(times));
  const counts = Object.entries(species).map(([name, { count }]) => [
    `species.${name}.count`,
    Math.round(count * times),
  ]);
  return { 'world.width': side, 'world.height': side, ...Object.fromEntries(counts) };
}

export function speed(rounds) {
  for (const [name, file] of Object.entries(WORLDS)) {
    const { c, one, two, js, release } = alternate(rounds, {
      c: [compiled('baseline'), ...BASELINE_ARGUMENTS[name].split(' ')],
      one: trophicRun(file),
      two: trophicRun(file, {}, '--threads', '2'),
      js: trophicRun(file, {}, '--engine', 'js'),
      release: released(trophicRun(file)),
    });
    expectSameRows(name, one, two, js, release);
    reportRun(`${name}, C baseline`, c);
    reportRun(`${name}, one thread`, one);
    reportRun(`${name}, two threads`, two);
    reportRun(`${name}, JavaScript`, js);
    reportRun(`${name}, the release`, release);
    report(`${name}: one thread against C`, one.rate / c.rate, atLeast(name === 'blind' ? 1.5 : 2));
    report(`${name}: two threads against one`, two.rate / one.rate, atLeast(1.6));
    report(`${name}: JavaScript against the release`, js.rate / release.rate, atLeast(0.8));
  }
  const { c, one } = alternate(rounds, {
    c: [compiled('baseline'), ...BASELINE_ARGUMENTS.keen.split(' ')],
    one: trophicRun(WORLDS.seeing, KEEN),
  });
  reportRun('keen, C baseline', c);
  reportRun('keen, one thread', one);
  report('keen: one thread against C', one.rate / c.rate, atLeast(2));
}

export function scale(rounds) {
  for (const [name, file] of Object.entries(WORLDS)) {
    const { once, tenfold } = alternate(rounds, {
      once: trophicRun(file, { ticks: 100 }),
      tenfold: trophicRun(file, { ticks: 100, ...scaled(file, 10) }),
    });
    reportRun(`${name}, 100 ticks`, once);
    reportRun(`${name}, ten times the size`, tenfold);
    report(`${name}: rate at ten times the area and population`, tenfold.rate / once.rate, atLeast(0.75));
  }
}

export function small(rounds) {
  const pond = (sense) => trophicRun('pond', { ticks: 3000, 'species.pike.sense': sense });
  const { near, far } = alternate(rounds, { near: pond(3), far: pond(16) });
  report('pond: time with sense 16 on the pike against 3', far.seconds / near.seconds, atMost(2));
  report('  the same for each creature-tick', near.rate / far.rate);

  const { node, start, release } = alternate(10 * rounds, {
    node: [process.execPath, '-e', '0'],
    start: trophicRun('pond', { ticks: 0 }).slice(0, -2),
    release: released(trophicRun('pond', { ticks: 0 }).slice(0, -2)),
  });
  report('run --ticks 0 against node -e 0', start.seconds / node.seconds, atMost(2.5));
  report('  against the release', start.seconds / release.seconds, atMost(1));

  const tiny = { ...scaled('pond', 1 / 16), ticks: 50000 };
  const file = ['-o', join(folder, 'rows.csv')];
  const { every, never } = alternate(2 * rounds, {
    every: trophicRun('pond', tiny, ...file),
    never: trophicRun('pond', tiny, ...file, '--every', '50000'),
  });
  report(
    'pond at 25 x 25: share of the time spent on a row every tick',
    1 - never.seconds / every.seconds,
    atMost(0.2),
  );
}

export function serial() {
  for (const [name, file] of Object.entries(WORLDS)) {
    const { serialShare, speedUps } = JSON.parse(measure([...bundled('bands'), file]).stdout);
    report(`${name}: serial share of a tick, in percent`, 100 * serialShare);
    for (const [cores, speedUp] of Object.entries(speedUps)) {
      report(`  predicted for ${cores} cores by that share alone`, 1 / (serialShare + (1 - serialShare) / cores));
      report(`  predicted for ${cores} cores by the slowest band of each phase`, speedUp);
    }
  }
}
