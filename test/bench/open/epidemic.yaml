description: The built-in epidemic with a million hosts, who lose their immunity so that it goes on.
ticks: 100

params: { spread: 0.1, recovery: 0.1, waning: 0.05 }

world: { width: 1900, height: 1900 }

species:
  healthy:
    count: 900000
    upkeep: 0
    becomes: { sick: "1 - (1 - spread)^near(sick, 1)" }
  sick:
    count: 100000
    upkeep: 0
    becomes: { immune: recovery }
  immune:
    count: 0
    upkeep: 0
    becomes: { healthy: waning }
