ticks: 30
seed: 11
params: { cost: 1 }
world:
  width: 24
  height: 20
plants: { regrowth: 12 }
species:
  hare:
    count: 90
    sense: 1
    upkeep: cost
    eats: { plants: 5 }
    breed: { energy: 15, throw: 2 }
  lynx:
    count: 10
    size: 3
    energy: 40
    sense: 2
    full: 80
    eats: { hare: 8 }
    breed: { energy: 70, throw: 2 }
