// What formulas may name at each place of a world, given its cast: its params, layers and measures, and by species the
// traits of its own, which include any heading.

const BODY = ['size', 'speed', 'sense', 'age'];

export const before = (names, name) => names.slice(0, names.indexOf(name));
const totalsOf = (names) => names.map((name) => `(${name} / 50)`);
/** A measure may be large, and may feed itself through the rules. */
const measuresOf = (names) => names.map((name) => `(${name} % 3)`);

export function scopesOf({ params, layers, measures, traits }) {
  const species = Object.keys(traits);
  const constants = ['tick', 'cost', '(world.width % 3)', '(world.height % 3)'];
  const counted = [...species, 'population', 'plants'];
  const membersOf = (names, own = (name) => traits[name]) =>
    Object.fromEntries(names.map((name) => [name, [...BODY, 'energy', ...own(name)]]));
  const common = traits[species[0]]?.filter((trait) => species.every((name) => traits[name].includes(trait)));
  const everyone = common && { population: [...BODY, 'energy', ...common] };
  const ground = (known) => ({ numbers: [...constants, ...params], cell: ['x', 'y', ...known], draws: true });
  const land = (known) => ({ ...ground(known), counted: ['x', ...known], members: {}, noise: true });

  const world = { numbers: [...constants, ...params, ...totalsOf(counted), ...measuresOf(measures)], draws: true };
  const cell = { ...ground(layers), ...world, counted, members: { ...membersOf(species), ...everyone } };
  const creature = (name, ...more) => ({
    ...cell,
    own: [...BODY, '(energy % 7)', ...traits[name], ...more],
    heading: traits[name].includes('heading'),
  });
  const ofOther = (role, name) => [...BODY, ...(traits[name] ?? [])].map((trait) => `${role}.${trait}`);
  const withOther = (name, role, other) => creature(name, ...ofOther(role, other), ...ofOther(role, other));
  const numbersWith = (totals, earlier = []) => [...constants, ...params, ...totalsOf(totals), ...measuresOf(earlier)];

  return {
    world,
    cell,
    creature,
    withOther,
    regrowth: ground(layers),
    terrain: land(layers),
    paramStart: (name) => ({ numbers: [...constants, ...before(params, name)], draws: true }),
    layerStart: (name) => land(before(layers, name)),
    measure: (name) => ({ ...cell, numbers: numbersWith(counted, before(measures, name)), draws: false }),
    where(name) {
      const made = [...before(species, name), 'plants'];
      const members = membersOf(before(species, name), () => []);
      return { ...ground(layers), numbers: numbersWith(made), counted: made, members };
    },
    /** Of a trait of its own, or of its heading, which comes first. */
    start: (name, trait) => ({
      ...cell,
      numbers: numbersWith(counted),
      members: membersOf(species, (other) => (before(species, name).includes(other) ? traits[other] : [])),
      own: [...BODY, ...before(traits[name], trait)],
      heading: before(traits[name], trait).includes('heading'),
    }),
  };
}
