# The SIR model of Kermack and McKendrick (1927), among hosts that wander on a grid. The outbreak burns out before it
# has reached everyone. With --set params.spread=0.02 it fizzles out, and with --set species.*.speed=0 it stays local.
# On 3 x 3 cells everyone is near everyone, which is their well-mixed case: R0 is about hosts * spread / recovery.

description: An infection spreads among wandering hosts, peaks, and burns out before it has reached them all.
ticks: 200

params:
  spread: 0.1 # the chance of catching it, in a tick, from each sick host within one step
  recovery: 0.1 # the chance of recovering in a tick

world: { width: 60, height: 60 }

species:
  healthy:
    count: 990
    upkeep: 0
    becomes: { sick: "1 - (1 - spread)^near(sick, 1)" }
  sick:
    count: 10
    upkeep: 0
    becomes: { immune: recovery }
  immune: { count: 0, upkeep: 0 }

measures:
  attack_rate: 1 - healthy / population # the share that has caught it so far
