# Conway's Game of Life (Gardner 1970). A cell is born with 3 living neighbors, and survives with 2 or 3; `near` counts
# the cell itself too. A random start thins out, until still lifes and blinkers are left on about 3% of the cells.

description: Conway's Game of Life, from a random start, thins out to still lifes and blinkers.
ticks: 2000

world: { width: 100, height: 100 }

layers:
  alive:
    start: chance(0.5)
    next: near(alive, 1) == 3 or (alive and near(alive, 1) == 4)

measures: { cover: mean(alive) }
