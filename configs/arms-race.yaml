# One species whose size, speed and sense evolve. All three cost energy, and a blob can eat any other that is
# under 0.8 of its size, so each gain by some presses on the rest. Follow the means with --stats traits.
# Turns are random and preySize is below 1, so that only these trade-offs select on size.

description: Size, speed and sense evolve under their costs, in one species where the large eat the small.
ticks: 800

params: { cost: 0.1 }

world: { width: 100, height: 100, turns: random }
plants: { cover: 0.3, regrowth: 40 }

species:
  blob:
    density: 0.15
    energy: [5, 10]
    size: 1
    speed: 0.5
    sense: 0.5
    upkeep: 0.3 + cost * size^0.75 + 0.05 * speed^2 + 0.02 * sense
    eats:
      plants: 4
      smaller: 0.6 * prey.energy + prey.size
    preySize: 0.8
    mortality: 0.01
    breed: { energy: 12 }
    mutation:
      size: { sd: 0.05, min: 0.1 }
      speed: { sd: 0.05, max: 4 }
      sense: { sd: 0.1, max: 8 }
