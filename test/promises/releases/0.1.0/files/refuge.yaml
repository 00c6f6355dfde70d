# Stoats hunt so well that they eat every vole and then starve, unless the voles have somewhere to hide.
# Here the brambles (r) are too tight for a stoat, and both species last on the voles that stray out.
# Open the brambles to see the difference: --set terrain.r.maxSize=9.

# One line about the world.
description: Voles outlast a hunter that would wipe them out, in brambles that it cannot enter.
# Ticks to run.
ticks: 600

# The grid.
world:
  # Cells across. The map's own width if left out.
  width: 80
  # Cells down. The map's own height if left out.
  height: 80
  # The landscape: rows of symbols that terrain defines, or { file: NAME }.
  map: |
    ................
    .rrr......rr....
    .rrr......rr....
    .rrr............
    ................
    ......rr....rrr.
    ......rr....rrr.
    ............rrr.
    ................
    ..rr............
    ..rr...rrr......
    .......rrr......
    .......rrr...rr.
    .............rr.
    ................
    ................
# What the map's symbols mean.
terrain:
  r:
    # Larger creatures cannot enter.
    maxSize: 1.5
# Leave it out for a world without plants.
plants:
  # Ticks until an eaten plant is back.
  regrowth: 10

# Each species, by its name.
species:
  vole:
    # How many creatures. Each gets a random cell.
    count: 1000
    # Energy at the start: a number, or [low, high] to draw from.
    energy: [5, 10]
    # Decides who eats whom and who goes first. Inherited. A number, or [low, high].
    size: 1
    # The energy of one meal of plants, of anything smaller, or of a species by name.
    eats: {plants: 4}
    # Leave it out for a species that does not breed.
    breed:
      # It breeds only with at least this much energy.
      energy: 12
  stoat:
    count: 100
    energy: [20, 40]
    size: 2
    # Steps a tick; 1.2 is one step and a second with chance 0.2. Inherited.
    speed: 2
    # How many steps away it sees; 0 is blind. Inherited.
    sense: 4
    eats: {vole: 15}
    # The chance that prey it has reached cannot leave the cell this tick.
    pounce: 0.8
    breed: {energy: 60}

# Further keys of a world: seed, params, events, stop, output and sweep.
# Further keys of a species: density, area, at, from, age, upkeep, full, preySize, lifespan, mortality, mutation and color.
# `trophic validate FILE --print` shows every default, and `trophic schema` describes every key.
