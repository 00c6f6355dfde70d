# Sugarscape, by Joshua Epstein and Robert Axtell (Growing Artificial Societies, 1996), on two hills from a formula.
# Each agent goes to the most sugar that it can see, and eats it all. Nobody is born, yet the mean metabolism falls and
# the mean vision rises as the others starve. Try `--set params.growback=4`, at which sugar is back at once.

description: Agents gather on two hills of sugar, where those who need little and see far outlive the rest.
ticks: 200

params: { growback: 1 }
world: { width: 50, height: 50, neighbors: 4, capacity: 1 }
layers:
  to_peak: sqrt(min((x - 15)^2 + (y - 35)^2, (x - 35)^2 + (y - 15)^2))
  hills: max(0, 4 - floor(to_peak / 5.5))
  sugar: { start: hills, next: "min(hills, sugar + growback)" }

species:
  agent:
    count: 400
    energy: [5, 25]
    speed: 6
    traits:
      vision: floor(uniform(1, 7))
      metabolism: floor(uniform(1, 5))
    upkeep: metabolism
    # It looks along its row and its column only, and of equal heaps takes the nearest.
    wander: { best: "dx * dy == 0 and steps <= vision ? sugar - steps / 10 : -1" }
    eats: { sugar: sugar }

measures:
  mean_vision: mean(agent.vision)
  mean_metabolism: mean(agent.metabolism)
