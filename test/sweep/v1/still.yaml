# Beside this world lies its sweep, as version 1 of the files holds it after a kill in run 3. Nothing in it is left to
# chance, and every later release has to be able to finish it.
ticks: 10
params: { days: 1 }
world: { width: 2, height: 2 }
species:
  stone: { at: [[0, 0]], energy: 6, speed: 0, upkeep: 1 / days + 0 * tick }
stop: { extinct: all }
sweep: { vary: { params.days: [1, 0, 2, 0.5] }, final: true }
