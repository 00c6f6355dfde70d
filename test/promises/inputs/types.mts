// A user's program, which leans on the types of a world's keys.
import { loadWorld, simulate, type World } from 'trophic';

const world: World = loadWorld('heath.yaml', { ticks: 3, 'species.hare.mutation.speed': 0.1 });
const { breed, eats, mutation } = world.species.hare;
const numbers: number[] = [...Object.values(world.params), world.params.cost * 2];
if (breed) numbers.push(breed.share * 2, breed.throw + 1);
if (mutation?.speed) numbers.push(mutation.speed.max - mutation.speed.min);
const meals: (number | string)[] = Object.values(eats);

const changed: World = { ...world, params: { ...world.params, cost: 0.5 } };
changed.species.hare.eats.plants = 3;
const again: Parameters<typeof simulate>[0] = changed satisfies ReturnType<typeof loadWorld>;
console.log(JSON.stringify([numbers, meals, [...simulate(again)]]));
