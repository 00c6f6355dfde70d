# Foraging ants, after Uri Wilensky's Ants (NetLogo, 1997). An ant that finds food carries it home and marks the way with
# a scent, which spreads and fades. Others follow the scent, so the colony empties one pile after another, the nearest
# first. With `--set params.mark=0` each ant searches alone.

description: Ants lay trails of scent between their nest and three piles of food, and empty the nearest first.
ticks: 600

params: { mark: 60, spread: 0.5, fade: 0.1 }
world: { width: 71, height: 71, edges: wall }
layers:
  to_nest: sqrt((x - 35)^2 + (y - 35)^2)
  pile: ((x - 56)^2 + (y - 35)^2 < 25) + 2 * ((x - 14)^2 + (y - 56)^2 < 25) + 3 * ((x - 7)^2 + (y - 7)^2 < 25)
  food: 2 * (pile > 0)
  scent: { next: "(1 - fade) * ((1 - spread) * scent + spread * near(scent, 1) / 9)" }

species:
  searcher:
    count: 125
    at: [[35, 35]]
    energy: 0 # the food that it holds
    upkeep: 0
    traits:
      left: { next: "ahead(scent, -45, 1)" }
      front: { next: "ahead(scent, 0, 1)" }
      right: { next: "ahead(scent, 45, 1)" }
    wander:
      turn: "normal(0, 16) + (scent > 0.05 and scent < 2 and max(left, right) > front ? (right > left ? 45 : -45) : 0)"
    eats: { food: 1 }
    becomes: { carrier: energy > 0 }
  carrier:
    count: 0
    upkeep: energy
    wander:
      turn: "normal(0, 16) + (ahead(to_nest, 45, 2) < ahead(to_nest, -45, 2) ? 30 : -30)"
    deposits: { scent: mark }
    becomes: { searcher: to_nest < 5 }

measures:
  nearest: sum(food where pile == 1)
  middle: sum(food where pile == 2)
  farthest: sum(food where pile == 3)
