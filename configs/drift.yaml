# Genetic drift, after Sewall Wright (1931) and R. A. Fisher (1930). Each cell is a vial of N diploid flies that mate at
# random. No allele is better, yet vial after vial loses one, and heterozygosity falls by 1 / 2N a generation.
# For another N, set both `world.capacity` and `species.fly.density`.

description: In 400 vials of 20 flies that mate at random, chance alone fixes one allele or the other.
ticks: 60

world: { width: 20, height: 20, capacity: 20 }

species:
  fly:
    density: 20
    speed: 0
    upkeep: 0
    # Two copies of one gene, each 0 or 1. A young one gets one at random from each parent.
    traits:
      maternal: { start: chance(0.5), young: "chance(0.5) ? maternal : paternal" }
      paternal: { start: chance(0.5), young: "chance(0.5) ? mate.maternal : mate.paternal" }
    # Half of the eggs find room. With two to a litter, family size varies as much as in the Wright-Fisher model.
    breed: { mate: { within: 0 }, litter: 2, throw: 0, dies: true }

measures:
  heterozygosity: mean(fly.maternal != fly.paternal)
  theory: 0.5 * (1 - world.width * world.height / (2 * fly))^tick
  fixed: mean(here(fly.maternal + fly.paternal) % (2 * here(fly)) == 0) # the share of vials with one allele left
