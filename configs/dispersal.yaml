# Dispersal in a stable habitat, by W. D. Hamilton and Robert May (Nature, 1977). Each cell holds one annual plant. A seed
# that stays competes with its siblings, and one that leaves dies with probability `risk`. Although no cell is better
# than another, the share that leaves evolves to about 1 / (1 + risk), which is still half at `--set params.risk=0.9`.

description: Annual plants evolve to send most of their seeds away, although half of those die.
ticks: 300

params: { risk: 0.5 }
world: { width: 25, height: 25, capacity: 1 }

species:
  annual:
    density: 1
    speed: 0
    upkeep: 0
    traits:
      tendency: 0.1 # the share of its seeds that leave
      left_home: { young: chance(tendency) }
    mutation:
      tendency: { sd: 0.02, min: 0, max: 1 }
    breed:
      litter: 20
      distance: left_home * uniform(0, 1000) # many times round the torus, so to any cell
      hatch: 1 - risk * left_home
      dies: true

measures:
  leaving: mean(annual.tendency)
  theory: 1 / (1 + risk)
