description: Every key of a world without numbers of its own.
world:
  width: 20
  height: 10
  edges: wall
  map: |
    ..r~
    .#.s
terrain: { r: { maxSize: 1.5 }, "~": { regrowth: 5 }, s: { plants: false } }
plants: { cover: 0.5, regrowth: 20 + 10 * sin(tick / 10) }
species:
  hare:
    count: 50
    area: { x: 1, y: 1, width: 5, height: 5 }
    energy: [5, 10]
    sense: 1
    eats: { plants: 4 }
    lifespan: 50
    breed: { energy: 15, age: 2, chance: 0.5, throw: 0 }
    mutation: { size: { sd: 0.1, min: 0.5, max: 3 }, speed: { sd: 0.1, max: 4 }, sense: { sd: 0.2, max: 4 } }
  lynx:
    at: [[0, 0], [1, 1]]
    size: 4
    sense: 2
    full: 50
    mortality: 0.01
    preySize: 0.8
    eats: { smaller: 0.5 * prey.energy }
    breed: {}
  crow:
    from: { x: [1], y: [2], energy: [3], age: [4], size: [5], speed: [1], sense: [1] }
events:
  - { at: 10, every: 5, until: 50, add: { species: lynx, density: 0.1, area: { x: 1, y: 1, width: 3, height: 3 } } }
  - { at: 11, add: { species: hare, at: [[0, 0]] } }
  - { at: 20, remove: { species: hare, share: 0.5, area: { x: 1, y: 1, width: 3, height: 3 } } }
stop: { extinct: any, above: 5000, when: hare < 2 }
output: { stats: [energy] }
sweep:
  {
    vary: { plants.cover: "0:1" },
    sample: lhs,
    samples: 8,
    replicates: 2,
    seeds: shared,
    final: true,
    outcomes: { most: max(hare) },
  }
