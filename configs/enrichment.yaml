# Hares graze and foxes eat hares. Who gains when the grass grows back faster? Run the plan at the end with
# `trophic sweep enrichment`: the extra food ends up as foxes, which hold the hares near the same number.
# Still richer grass sets off cycles, which need an average: add `--vary plants.regrowth=10:30:5 --mean-from 100`.
description: A food chain with a sweep of its own, in which richer grass means more foxes, not more hares.
ticks: 400

world: { width: 60, height: 60 }
plants: { cover: 0.5, regrowth: 20 }

species:
  hare:
    count: 400
    energy: [2, 8]
    eats: { plants: 5 }
    breed: { chance: 0.06, throw: 0 }
  fox:
    count: 80
    energy: [10, 30]
    size: 2
    eats: { hare: 15 }
    breed: { chance: 0.05, throw: 0 }

sweep:
  vary:
    plants.regrowth: "15:30:5"
    world.edges: [wrap, wall]
  replicates: 5
  final: true
