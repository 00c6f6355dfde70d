# The pond on the classic lattice, where a cell takes one creature and a hunter takes its prey's place, as in checkers.
# Nobody runs into a meal by luck here, so the pike need twice the `pounce` that they have in `pond`. With
# `--set species.pike.pounce=0.3` they die out.

description: The pond with one creature to a cell, where a hunter takes the place of its prey.
ticks: 1000

world: { width: 100, height: 100, capacity: 1 }
plants: { cover: 0.3, regrowth: 20 }

species:
  minnow:
    count: 1200
    energy: [5, 10]
    size: 1
    sense: 1
    upkeep: 0.5
    full: 20
    eats: { plants: 5 }
    breed: { energy: 12, throw: 2 }
  perch:
    count: 400
    energy: [20, 40]
    size: 2
    sense: 2
    full: 60
    eats: { smaller: 10 }
    pounce: 0.3
    breed: { energy: 40, throw: 2 }
  pike:
    count: 100
    energy: [50, 100]
    size: 4
    speed: 1.2
    sense: 3
    upkeep: 2
    full: 200
    eats: { smaller: 3, perch: 20 } # minnows alone cannot keep a pike alive, which leaves room for perch
    pounce: 0.6
    breed: { energy: 150, throw: 3 }
