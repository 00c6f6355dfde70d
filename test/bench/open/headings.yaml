description: Wolf-Sheep with headings, at the rates of Wilensky's NetLogo model, with about a million animals.
ticks: 100

world: { width: 3300, height: 3300 }
plants: { cover: 0.5, regrowth: 31 }

species:
  sheep:
    count: 700000
    energy: [0, 8]
    size: 1
    wander: { turn: "floor(uniform(0, 50)) - floor(uniform(0, 50))" }
    eats: { plants: 4 }
    breed: { chance: 0.04, distance: 1, hatch: 1 }
  wolf:
    count: 300000
    energy: [0, 40]
    size: 2
    wander: { turn: "floor(uniform(0, 50)) - floor(uniform(0, 50))" }
    eats: { sheep: 20 }
    breed: { chance: 0.05, distance: 1, hatch: 1 }
