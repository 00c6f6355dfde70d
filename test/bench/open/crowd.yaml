description: A crowd on one cell that counts its neighbors, falls ill, feeds on a layer, is hunted and looks for mates.
ticks: 5

world: { width: 3, height: 3, capacity: 10000000 }

layers:
  middle: x == 1 and y == 1
  food: { next: 100000 }

species:
  hare:
    count: 150000
    where: middle
    upkeep: 0
    traits: { bold: [0, 1] }
    becomes: { sick: "0.1 * near(sick, 1) / population" }
    wander: { best: "middle + 0.1 * highest(hare.bold, 1) / population" }
    eats: { food: 1 }
    deposits: { food: 0.5 }
    breed: { chance: 0.1, litter: 2, hatch: 1, mate: { accept: mate.bold } }
  sick:
    count: 30000
    where: middle
    upkeep: 0
    wander: { weight: middle * here(hare) }
  lynx:
    count: 20000
    where: middle
    size: 2
    upkeep: 0
    wander: { best: middle }
    eats: { hare: { energy: 5, chance: prey.bold } }
