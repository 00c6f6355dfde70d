import { checkWorld } from '../../src/config/check/check-world.js';
import { Simulation } from '../../src/engine/simulation.js';
import { birthRows, creatureColumns, creatureRows } from '../../src/run/rows/creatures.js';
import { Recorder } from '../../src/run/rows/recorder.js';
import { toRow } from '../../src/tables/row.js';

export function creaturesOf(simulation) {
  const columns = creatureColumns(simulation.world, simulation.creatures().id !== null);
  return Array.from(creatureRows(simulation), (values) => toRow(columns, values));
}

/** Runs a simulation to its end, or to a tick. A row that is due at the tick where it starts is included. */
export function play(simulation, until = Infinity, since?) {
  const recorder = new Recorder(simulation, since);
  const [rows, births] = [[], []];
  try {
    for (;;) {
      if (recorder.isRegular || simulation.ended)
        rows.push(...recorder.rows().map((values) => toRow(recorder.columns, values)));
      if (simulation.ended || simulation.tick >= until) break;
      simulation.step();
      if (simulation.run.options.births) births.push(...birthRows(simulation));
    }
  } finally {
    simulation.close();
  }
  const layers = Object.keys(simulation.world.layers ?? {}).map((name) => simulation.layer(name).slice());
  return { rows, births, layers, ended: simulation.ended, creatures: creaturesOf(simulation), since: recorder.since };
}

/** Runs a world that is given as in a file. */
export function run(data, options = {}) {
  return play(Simulation.start(checkWorld(data), { threads: 1, ...options }));
}
