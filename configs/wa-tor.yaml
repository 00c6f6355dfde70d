# Wa-Tor, by A. K. Dewdney (Scientific American, December 1984). Fish fill the sea, sharks eat their way through the
# shoals and starve behind them, and the two rise and fall in turn. Watch the waves with `--movie wa-tor.gif`.
# Here all move at once, and one that is hemmed in when its time to breed comes waits for the next time.

description: Fish and sharks on a torus, one to a cell, chase each other in waves.
ticks: 500

params: { fish_breed: 3, shark_breed: 10, starve: 3 }
world: { width: 150, height: 100, neighbors: 4, capacity: 1 }

species:
  fish:
    density: 0.45
    age: [0, 2]
    upkeep: 0
    # To any free neighbor: its own cell is 0 steps away, and so has no weight.
    wander: { weight: steps }
    breed: { chance: age % fish_breed == 0, into: behind }
  shark:
    density: 0.045
    age: [0, 9]
    energy: 3 # the ticks that it can still go without a meal
    sense: 1
    pounce: 1
    wander: { weight: steps }
    eats: { fish: starve - energy }
    breed: { chance: age % shark_breed == 0, into: behind, cost: 0, gift: starve }
