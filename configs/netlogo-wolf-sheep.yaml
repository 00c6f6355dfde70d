# Wolf Sheep Predation with grass, by Uri Wilensky (NetLogo, 1997), at its default settings. The animals keep a heading,
# and so cover more ground than on a lattice. With `--set 'species.*.wander=null'` they step at random, and few wolves
# are left. NetLogo's regrowth time is ours less 1: `--set plants.regrowth=41` is its 40.

description: NetLogo's Wolf Sheep Predation, in which the animals keep a heading and move in continuous space.
ticks: 500

world: { width: 51, height: 51 }
plants: { cover: 0.5, regrowth: 31 }

species:
  sheep:
    count: 100
    energy: [0, 8]
    wander: &wiggle
      turn: floor(uniform(0, 50)) - floor(uniform(0, 50)) # right and then left, by 0 to 49 degrees
    eats: { plants: 4 }
    # The young takes one step, whoever is there.
    breed: { chance: 0.04, distance: 1, hatch: 1 }
  wolf:
    count: 50
    energy: [0, 40]
    size: 2
    wander: *wiggle
    eats: { sheep: 20 }
    breed: { chance: 0.05, distance: 1, hatch: 1 }
