// Gives a species traits of its own, and new ways to move, eat and breed. `tools` are those of `open.ts`.

export const mapping = (names, make) => Object.fromEntries(names.map((name) => [name, make(name)]));

function addTraits({ cast, scopes, oneOf, maybe, someOf, number, below, uses }, name, species) {
  const scope = scopes.creature(name);
  const { mate } = species.breed ?? {};
  const ofYoung = mate ? scopes.withOther(name, 'mate', mate.species ?? name) : scope;
  const own = cast.traits[name].filter((trait) => trait !== 'heading');
  const body = uses('body') ? someOf(['size', 'speed', 'sense'], 0.4) : [];
  const order = oneOf([...body, ...own], [...own, ...body]);
  species.traits = mapping(order, (trait) => {
    if (body.includes(trait)) {
      const value = (from) => `${below(3.5, from)} - ${oneOf(0.2, 'energy % 0.3')}`;
      return oneOf({ next: value(scope) }, { young: value(ofYoung) }, { next: value(scope), young: value(ofYoung) });
    }
    return {
      start: oneOf(undefined, 1.5, [-1, 2], number(scopes.start(name, trait)), number(scopes.start(name, trait))),
      next: maybe(0.5, () => `(${trait} / 2 + ${number(scope)}) % 5`),
      young: species.breed && maybe(0.5, () => `(${number(ofYoung)}) % 5`),
    };
  });
  for (const trait of species.breed ? someOf(own) : []) {
    species.mutation = { ...species.mutation, [trait]: oneOf(0.2, { sd: 1, min: 0, max: 1.5 }) };
  }
}

function addMeals({ cast, scopes, oneOf, maybe, someOf, shuffled, number, below, uses }, name, species) {
  const scope = scopes.creature(name);
  for (const food of uses('meals') ? someOf(Object.keys(species.eats), 0.7) : []) {
    const sees = food === 'plants' ? scope : scopes.withOther(name, 'prey', food);
    const energy = oneOf(species.eats[food], below(9, sees));
    species.eats[food] = oneOf(energy, { energy, chance: oneOf(0.5, below(1.2, sees)) });
  }
  if (!uses('grazing')) return;
  for (const layer of shuffled(someOf(cast.layers))) {
    const take = oneOf(0.4, number(scope));
    const energy = oneOf(2, `taken + ${below(3, scopes.creature(name, 'taken'))}`);
    const keys = { take: maybe(0.5, () => take), energy: maybe(0.5, () => energy) };
    species.eats[layer] = oneOf(take, { ...keys, chance: oneOf(1, 0.6, below(1.2, scope)) });
  }
  species.deposits = mapping(shuffled(someOf(cast.layers, 0.3)), () => oneOf(0.7, `(${number(scope)}) % 3`));
}

function addBreeding({ cast, scopes, oneOf, maybe, number, below, uses }, name, breed) {
  const scope = scopes.creature(name);
  const names = Object.keys(cast.traits);
  if (uses('broods')) {
    breed.litter = maybe(0.5, () => oneOf(2, 2.3, 0.5, `${below(3.5, scope)} - 0.5`));
    breed.cost = maybe(0.4, () => oneOf(0, 3.001, `${below(9, scope)} - 1`));
    breed.gift = maybe(0.3, () => oneOf(6, `${below(9, scope)} - 1`));
    breed.as = maybe(0.3, () => oneOf(...names));
    breed.dies = maybe(0.2);
    if (breed.cost !== undefined) breed.share = undefined;
  }
  if (uses('mates') && maybe(0.7)) {
    const other = maybe(0.4, () => oneOf(...names));
    const accept = oneOf(1, 0.3, below(1.2, scopes.withOther(name, 'mate', other ?? name)));
    breed.mate = { species: other, within: oneOf(0, 1, 1, 2, 5, 32, 'anywhere'), accept, tries: oneOf(20, 1, 3) };
  }
  if (!uses('flights')) return;
  const ofYoung = scopes.creature(breed.as ?? name);
  breed.hatch = maybe(0.6, () => oneOf('empty', 1, 0.5, below(1.2, ofYoung)));
  breed.distance = maybe(0.4, () => oneOf(0.4, 1.5, 1000, number(ofYoung)));
  if (breed.distance === undefined) breed.into = oneOf('any', 'empty', 'empty', 'behind');
  else breed.throw = undefined;
}

function addMoves({ cast, scopes, oneOf, maybe, number, uses }, name, species) {
  if (cast.traits[name].includes('heading')) {
    species.wander = { turn: oneOf(0, 90, 'uniform(-50, 50)', `40 * ${number(scopes.creature(name))}`) };
    species.heading = maybe(0.5, () => oneOf(90, -45, `100 * ${number(scopes.start(name, 'heading'))}`));
  } else if (uses('judges')) {
    const score = oneOf(1, ...[1, 2, 2].map((depth) => number(scopes.creature(name, 'dx', 'dy', 'steps'), depth)));
    species.wander = oneOf(undefined, { best: score }, { weight: score });
  }
}

export function openSpecies(tools, name, species) {
  const { cast, scopes, oneOf, someOf, shuffled, below, uses } = tools;
  const scope = scopes.creature(name);
  addMoves(tools, name, species);
  addMeals(tools, name, species);
  if (species.breed) addBreeding(tools, name, species.breed);
  addTraits(tools, name, species);
  const others = Object.keys(cast.traits).filter((other) => other !== name);
  if (uses('becomes')) species.becomes = mapping(shuffled(someOf(others)), () => oneOf(0.2, below(0.5, scope)));
  if (!uses('rules')) return;
  const tops = { upkeep: 1.5, full: 40, pounce: 1.2, mortality: 0.1 };
  for (const key of someOf(Object.keys(tops), 0.3)) species[key] = below(tops[key], scope);
  for (const key of species.breed ? someOf(['energy', 'chance'], 0.3) : []) species.breed[key] = below(1.2, scope);
}
