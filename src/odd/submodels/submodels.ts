import { changeRules } from '../../config/override/override.js';
import type { Overrides, World, WorldEvent } from '../../config/world.js';
import type { Branch } from '../../run/meta/history.js';
import { withTerrainInUse } from '../facts.js';
import { amount, amountOf, blocks, bullets, code, type Maybe, section, series, text } from '../markdown.js';
import { placed, within } from '../phrases.js';
import { development, environment } from './environment.js';
import { feeding, mortality } from './feeding.js';
import { movement } from './movement.js';
import { reproduction } from './reproduction.js';

export const SUBMODELS = {
  Environment: environment,
  Development: development,
  Movement: movement,
  'Energy and feeding': feeding,
  Mortality: mortality,
  Reproduction: reproduction,
};

/** An event, with the rules before and after it first happens. */
export interface Turn {
  event: WorldEvent;
  before: World;
  after: World;
}

/** The events in the order in which they first happen. What `resume` changed after a tick comes before those of the next. */
export function turnsOf(world: World, branches: readonly Branch[]): Turn[] {
  const events = [...branches.map(({ tick, set }) => ({ at: tick + 1, set })), ...world.events];
  let rules = world;
  let after = withTerrainInUse(world);
  return events
    .sort((a, b) => a.at - b.at)
    .map((event) => {
      const before = after;
      if (event.set) {
        rules = changeRules(rules, event.set);
        after = withTerrainInUse(rules);
      }
      return { event, before, after };
    });
}

function when({ at, every, until }: WorldEvent): string {
  const end = until === undefined ? '' : ` up to tick ${amount(until)}`;
  return `At the start of tick ${amount(at)}${every === undefined ? '' : `, and then every ${amountOf(every, 'tick')}${end}`}`;
}

function removal(remove: NonNullable<WorldEvent['remove']>): string {
  const { species, share = 0, count } = remove;
  const kind = `${species === undefined ? 'of any species' : `of the species ${text(species)}`}${within(remove) && ` on cells${within(remove)}`}`;
  if (count === undefined) return `each individual ${kind} is removed with probability ${amount(share)}`;
  return `up to ${amountOf(count, 'individual')} ${kind}, chosen at random, ${count === 1 ? 'is' : 'are'} removed`;
}

export function shownValue(value: unknown): string {
  if (typeof value === 'number' || typeof value === 'string') return amount(value);
  const json = JSON.stringify(value);
  return code(json.length > 200 ? `${json.slice(0, 200)}…` : json);
}

function settings(set: Overrides): string {
  const changes = Object.entries(set).map(
    ([path, value]) => `${code(path)} ${value === null ? 'is taken out' : `is set to ${shownValue(value)}`}`,
  );
  const redraws = Object.keys(set).some((path) => /^species\.[^.]+\.(size|speed|sense)$/.test(path));
  return `${series(changes) || 'nothing changes'}${redraws ? ', and the living draw such a trait anew' : ''}`;
}

/** A change may bring in a rule that has not been told yet, so whatever reads differently is told again. */
function newRules({ before, after }: Turn): Maybe[] {
  if (before === after) return [];
  return Object.entries(SUBMODELS).flatMap(([title, tell]) => {
    const old = tell(before);
    return tell(after).map((rule) => rule && !old.includes(rule) && `${title}: ${rule}`);
  });
}

function happening(turn: Turn): string {
  const { add, remove, set = {} } = turn.event;
  let what = settings(set);
  if (add)
    what = `the species ${text(add.species)} gains ${placed(add)}. A newcomer takes its state from the parameters of the species`;
  if (remove) what = removal(remove);
  const rules = bullets(newRules(turn));
  return blocks(`${when(turn.event)}, ${what}.${rules && ' These rules then read differently:'}`, rules);
}

export function submodels(world: World, turns: readonly Turn[]): string[] {
  return [
    section(3, 'Events', ...turns.map(happening)),
    ...Object.entries(SUBMODELS).map(([title, tell]) => section(3, title, ...tell(world))),
  ];
}
