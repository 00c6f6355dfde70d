# Between them, this world and classic.yaml use every key.
params:
  cover: 0.4
  rain: { start: 1, next: "max(0, normal(1, 0.2))" }
  heat: { values: [1, 2, 3], repeat: true, source: { file: heat.csv, column: july } }
  flood: { values: [0, 5], ticks: [0, 30] }
world: { width: 20, height: 10, capacity: 3, extent: { west: 0, east: 600, south: 0, north: 300 } }
layers:
  forest: { start: noise(12) < cover }
  height: { map: [[1, 2], [null, 4]], missing: 2 }
  leaves: { start: 5 * forest, next: "min(5 * forest, leaves + 0.2 * rain)" }
  scent: { next: "near(scent, 1) / 10" }
terrain:
  swamp: { where: height < 2, maxSize: 3 }
species:
  vole:
    density: 0.2
    where: forest
    traits:
      bold: { start: "uniform(0, 1)", next: 0.99 * bold, young: bold / 2 }
      size: { next: size + 0.01, young: 1 }
      speed: { next: speed * 0.99, young: 2 }
      sense: { next: age / 10, young: 0 }
    mutation: { bold: { sd: 0.05, min: 0, max: 1 } }
    wander: { weight: forest + bold }
    eats: { leaves: { take: 3, energy: 2 * taken, chance: 0.9 } }
    becomes: { ant: 0.01 }
    breed:
      cost: 5
      gift: 2
      litter: poisson(3)
      distance: exponential(2)
      hatch: forest
      mate: { species: ant, within: 3, accept: mate.age > 2, tries: 5 }
  ant:
    count: 10
    heading: 90
    wander: { turn: "30 * (ahead(scent, 45, 1) - ahead(scent, -45, 1))" }
    deposits: { scent: 1 }
    breed: { into: empty, as: owl, dies: true }
  owl:
    from: { x: [1, 2], y: [3, 4], traits: { skill: [0.5, 0.7] } }
    traits: { skill: 0 }
    wander: { best: here(vole) - steps }
    eats: { vole: { energy: 5, chance: skill } }
measures: { boldness: mean(vole.bold) }
events:
  - { at: 5, add: { species: owl, count: 2, where: forest } }
  - { at: 6, remove: { count: 2, where: x < 3 } }
