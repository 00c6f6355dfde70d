# Wilensky's Fire (NetLogo, 1997). The left edge is lit, and a burning tree lights the four beside it. Below a density
# of about 0.593, the threshold of site percolation, the fire dies near the edge. Above it, it takes most of the forest.
# `trophic sweep fire` runs the plan at the end, which shows the jump.

description: A fire crosses a forest only if the trees stand above a critical density.
ticks: 5000

params: { density: 0.6 }

world: { width: 251, height: 251, edges: wall, neighbors: 4 }

layers:
  tree: x > 0 and chance(density)
  fire: { start: x == 0, next: "tree and not ash and near(fire, 1) > 0" }
  ash: { next: "ifelse(fire, tick, ash)" } # the tick in which a tree burned

measures:
  burning: sum(fire)
  burned: mean(ash > 0 where tree)

stop: { when: burning == 0 }

sweep:
  vary: { params.density: "0.5:0.7:0.02" }
  replicates: 5
  final: true
