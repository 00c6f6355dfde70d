# The extinction threshold of Lande (1987), on patchy landscapes as in With and King (1999). Seeds that fall outside the
# habitat are lost, so a herb dies out while some habitat is still left. `trophic sweep fragmentation` runs the plan at
# the end: in scattered cells it dies out at a cover of 0.2, and in large patches it still thrives at 0.1.

description: A herb dies out while some of its habitat is left, and sooner if that lies in small fragments.
ticks: 300

params:
  cover: 0.3 # the share of the cells that is habitat
  patch: 8 # about how many cells a patch is across

world: { width: 100, height: 100, capacity: 1 }

layers:
  habitat: noise(patch) < cover

species:
  herb:
    density: 0.5
    where: habitat
    speed: 0
    upkeep: 0
    mortality: 0.1
    breed: { chance: 0.4, distance: 1 + exponential(2), hatch: habitat }

measures:
  occupied: mean(here(herb) where habitat)

sweep:
  vary:
    params.cover: "0.1:0.9:0.1"
    params.patch: [1, 4, 16]
  replicates: 3
  final: true
