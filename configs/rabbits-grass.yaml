# One grazer and its food. A few rabbits in a full meadow multiply, overshoot what the grass can feed, and crash.
# The swings then die down to a carrying capacity that the grass sets: halve its regrowth time with
# --set plants.regrowth=15, and the rabbits double.

description: Rabbits overshoot their grass, crash, and settle at its carrying capacity.
ticks: 500

world: { width: 100, height: 100 }
plants: { regrowth: 30 }

species:
  rabbit:
    count: 50
    energy: [5, 10]
    eats: { plants: 6 }
    breed: { energy: 15 }
