description: Life on a million cells, from the same start as life.c.
ticks: 300

world: { width: 1000, height: 1000 }

layers:
  alive:
    start: (x * x * x + 7 * x * y * y + 13 * y * y * y + 5 * x * y) % 1009 < 504
    next: near(alive, 1) == 3 or (alive and near(alive, 1) == 4)

measures: { living: sum(alive) }
