# Hilltopping butterflies, by Pe'er, Saltz and Frank (2005), as Railsback and Grimm teach it in Agent-Based and
# Individual-Based Modeling. A butterfly flies uphill with probability q, and else at random. The paths to the summits
# form corridors, which narrow as q rises: `trophic sweep hilltopping --vary params.q=0.2:1:0.2 --final`.

description: Butterflies that tend to fly uphill gather on the summits, by corridors that no habitat marks.
ticks: 1000

params: { q: 0.4 }
world: { width: 150, height: 150, edges: wall }
layers:
  height: 200 + 100 * (sin(3.8 * x * pi / 180) + sin(3.8 * y * pi / 180))
  visits: 0

species:
  butterfly:
    count: 500
    area: { x: 66, y: 66, width: 10, height: 10 }
    upkeep: 0
    traits:
      x0: x
      y0: y
      uphill: { next: chance(q) }
    # All 8 neighbors are 1 step away, so `steps` picks one of them at random.
    wander: { best: "uphill ? height : steps" }
    deposits: { visits: 1 }

measures:
  flown: mean(sqrt((butterfly.x - butterfly.x0)^2 + (butterfly.y - butterfly.y0)^2))
  corridor: sum(visits > 0) / flown # its width, in cells
