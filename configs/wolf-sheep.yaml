# The classic predator-prey model. Nobody sees: wolves and sheep wander, and eat what they happen upon.
# Sheep boom, wolves follow, and the grass that limits the sheep damps the cycle.
description: Wolf-Sheep-Grass on a lattice, with blind wanderers and live births.
ticks: 500

world: { width: 100, height: 100 }
plants: { cover: 0.5, regrowth: 15 }

species:
  sheep:
    count: 1200
    energy: [0, 8]
    size: 1
    eats: { plants: 4 }
    breed: { chance: 0.06, throw: 0 }
  wolf:
    count: 240
    energy: [0, 40]
    size: 2
    eats: { sheep: 20 }
    breed: { chance: 0.05, throw: 0 }
