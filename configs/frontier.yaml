# A colony of 100,000 grazers in a world of a hundred million million cells. It fills up and pushes outwards
# into untouched grass. Time and memory follow the colony and the cells that it has grazed, not the size of
# the world: see `trophic inspect frontier`.

description: A colony of 100,000 spreads into an empty world of 10,000,000 x 10,000,000 cells.
ticks: 200

world: { width: 10000000, height: 10000000 }
plants: { regrowth: 10 }

species:
  settler:
    count: 100000
    area: { x: 4999700, y: 4999700, width: 600, height: 600 }
    energy: [5, 15]
    full: 20
    eats: { plants: 4 }
    breed: { energy: 15, chance: 0.05, throw: 2 }
