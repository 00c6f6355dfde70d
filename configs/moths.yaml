# Industrial melanism in the peppered moth (Kettlewell 1955). Soot darkens the bark from tick 200 to tick 600, birds
# find the moths that stand out, and `moth_shade` follows `bark_shade` with a lag. Shades run from 0 (pale) to 1 (black).
# With --set species.bird.count=0 nothing selects, and the moths only drift.

description: Camouflage evolves as soot darkens the bark, since birds find the moths that stand out.
ticks: 1000

params:
  soot: { next: "clamp((tick - 200) / 400, 0, 1)" }

world: { width: 60, height: 60 }
plants: { regrowth: 10 }

layers:
  lichen: noise(10)
  bark: { start: 0.3 - 0.2 * lichen, next: 0.3 - 0.2 * lichen + 0.6 * soot }

species:
  moth:
    count: 1000
    traits: { shade: [0.1, 0.3] }
    mutation: { shade: { sd: 0.03, min: 0, max: 1 } }
    eats: { plants: 4 }
    breed: { energy: 12 }
  bird: # they live on other food too, so their number stays the same
    count: 400
    upkeep: 0
    eats: { moth: { energy: 0, chance: 2 * abs(prey.shade - bark) } }

measures:
  bark_shade: mean(bark)
  moth_shade: mean(moth.shade)
