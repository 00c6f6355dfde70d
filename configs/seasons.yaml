# Grass comes back in 10 ticks in summer and in 50 in winter, by a formula of the tick. The geese follow,
# with a lag, in a cycle of one year. Try --set params.swing=0 for a world without seasons.

description: Grass grows fast in summer and slowly in winter, and the geese rise and fall with the year.
ticks: 1000

params: { year: 200, swing: 20 }

world: { width: 80, height: 80 }
plants:
  cover: 0.3
  regrowth: 30 - swing * sin(2 * pi * tick / year)

species:
  goose:
    count: 800
    energy: [5, 15]
    eats: { plants: 5 }
    breed: { energy: 15, throw: 2 }
