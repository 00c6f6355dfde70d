import { hasTrait, ownTraitsOf, terrainSymbols } from '../numbers.js';
import { formatPath, listOf, own } from '../problem.js';
import { type Species, TRAITS, type World } from '../world.js';

function hasWholeSpeed({ speed, mutation, from, traits }: Species): boolean {
  const [low, high = low] = [speed].flat();
  const isWhole = from?.speed ? from.speed.every(Number.isInteger) : low === high && Number.isInteger(low);
  return isWhole && !mutation?.speed?.sd && !traits?.speed;
}

/** None in a world of plain ground. */
function terrainsInUse(world: World): string[] {
  const isPlain = !world.world.map && Object.values(world.terrain).every(({ where }) => where === undefined);
  return isPlain ? [] : terrainSymbols(world);
}

function hasCheckerboardTrap(world: World): boolean {
  const { neighbors, edges, width, height } = world.world;
  if (neighbors !== 4 || edges !== 'wrap' || width % 2 !== 0 || height % 2 !== 0) return false;
  // A step into a wall or a full cell is not taken, which changes a creature's color of square.
  if (world.world.capacity || terrainsInUse(world).some((symbol) => world.terrain[symbol].wall)) return false;
  const all = Object.values(world.species);
  const trapped = all.filter((species) => hasWholeSpeed(species) && !species.wander);
  return trapped.length >= Math.min(2, all.length) && trapped.some(({ speed }) => speed !== 0);
}

// Each of these gives warnings that start with a key of the species.

function* inertKeys(world: World, species: Species): Generator<string> {
  if (!world.plants && Object.hasOwn(species.eats, 'plants')) {
    yield 'eats.plants: the world has no plants. Add "plants: {}" to grow some.';
  }
  if (species.heading !== undefined && !hasTrait(species, 'heading')) {
    yield 'heading: has no effect, since only a species with wander.turn has a heading.';
  }
  const { breed, mutation = {}, traits = {} } = species;
  const young = Object.keys(traits).filter((trait) => traits[trait].young !== undefined);
  const keys = [
    ...Object.keys(mutation).map((trait) => [trait, `mutation.${trait}`]),
    ...young.map((trait) => [trait, `traits.${trait}.young`]),
  ];
  for (const [trait, key] of keys) {
    if (!breed) yield `${key}: has no effect, since the species does not breed. It is the parent's that counts.`;
    else if (breed.as && !ownTraitsOf(world.species[breed.as]).includes(trait)) {
      yield `${key}: has no effect, since a young ${breed.as} inherits only traits of your own that both species have.`;
    }
  }
}

/** What founders can have of a trait. A formula stays as its text. */
function startsOf(species: Species, name: string): (number | string)[] {
  const trait = TRAITS.find((other) => other === name);
  if (trait) return species.from?.[trait] ?? [species[trait]].flat();
  return own(species.from?.traits, name) ?? [own(species.traits, name)?.start ?? 0].flat();
}

function* startsOutside(_: World, species: Species): Generator<string> {
  for (const [trait, { min = -Infinity, max = Infinity }] of Object.entries(species.mutation ?? {})) {
    if (startsOf(species, trait).every((value) => typeof value === 'string' || (value >= min && value <= max)))
      continue;
    yield `mutation.${trait}: the species starts outside ${min} to ${max}, so its first young jump to a bound.`;
  }
}

function staysZero(species: Species, trait: 'speed' | 'sense'): boolean {
  return (
    startsOf(species, trait).every((value) => value === 0) && !species.mutation?.[trait] && !species.traits?.[trait]
  );
}

function* closedOut(world: World, species: Species): Generator<string> {
  if (world.world.capacity !== 1) return;
  const hunts = Object.keys(species.eats).some((food) => food === 'smaller' || own(world.species, food));
  const fact = "at capacity 1 only a pounce gets a hunter into its prey's cell, so";
  if (hunts && staysZero(species, 'sense')) yield `sense: ${fact} a blind one never catches any. Give it a sense of 1.`;
  else if (hunts && species.pounce === 0) yield `pounce: ${fact} at 0 it never catches any.`;
  if (species.breed?.mate?.within === 0)
    yield 'breed.mate.within: at capacity 1 no mate shares its cell. Use 1 or more.';
}

function* barren({ world }: World, species: Species): Generator<string> {
  const { breed } = species;
  if (breed?.into === 'behind' && staysZero(species, 'speed')) {
    yield 'breed.into: "behind" breeds only after a move, and its speed is 0.';
  }
  if (breed?.throw !== 0 || breed.dies || breed.into === 'behind') return;
  if (world.capacity === 1 || breed.hatch === 'empty') {
    const need = world.capacity === 1 ? 'room' : 'an empty cell';
    yield `breed.throw: at 0 the egg falls in its parent's cell, but it needs ${need} to hatch. Use 1 or more.`;
  }
}

function* forgotten(world: World, species: Species): Generator<string> {
  for (const trait of ownTraitsOf(species).filter((name) => own(species.mutation, name))) {
    const lacking = Object.keys(species.becomes ?? {}).find(
      (name) => !hasTrait(world.species[name], trait) && world.species[name].becomes,
    );
    if (lacking)
      yield `becomes.${lacking}: the inherited trait ${trait} is lost on the way, since ${lacking} does not have it. List it there too.`;
  }
}

function* halfKernel(_: World, { breed }: Species): Generator<string> {
  if (/^\s*normal\(\s*0\s*,[^()]*\)\s*$/i.test(`${breed?.distance}`)) {
    yield `breed.distance: half of these draws are below 0, and those young stay at home. Write abs(${breed?.distance}).`;
  }
}

/** What a valid world does that its author probably does not mean. */
export function warningsOf(world: World): string[] {
  const warnings: string[] = [];
  if (hasCheckerboardTrap(world)) {
    warnings.push(
      'world.neighbors: with 4 neighbors, whole speeds and even sides that wrap, wanderers keep their checkerboard ' +
        'parity, so half of them can never meet the other half. Use 8 neighbors, an odd side or a speed such as 1.1.',
    );
  }
  for (const [name, species] of Object.entries(world.species)) {
    for (const find of [inertKeys, startsOutside, closedOut, barren, forgotten, halfKernel]) {
      for (const warning of find(world, species)) warnings.push(`species.${name}.${warning}`);
    }
  }
  const used = ['.', '#', ...terrainsInUse(world)];
  const unused = Object.keys(world.terrain).filter((symbol) => !used.includes(symbol));
  if (unused.length > 0) {
    warnings.push(`terrain: no cell of a map has ${listOf(unused.map((symbol) => JSON.stringify(symbol)))}.`);
  }
  const ground = world.terrain['.'];
  if (terrainsInUse(world).length === 0 && (ground.wall || !ground.plants || ground.regrowth || ground.maxSize)) {
    warnings.push(`${formatPath(['terrain', '.'])}: has no effect, since the world has no map.`);
  }
  for (const [name, param] of Object.entries(world.params)) {
    const first = typeof param === 'object' && 'ticks' in param ? param.ticks?.[0] : undefined;
    if (first === undefined || first <= world.ticks) continue;
    warnings.push(
      `params.${name}: its series begins at tick ${first}, after the run has ended, so it never changes. Count its ticks from 0.`,
    );
  }
  for (const [i, { at }] of world.events.entries()) {
    if (at > world.ticks) warnings.push(`events.${i}.at: tick ${at} never comes, since ticks is ${world.ticks}.`);
  }
  return warnings;
}
