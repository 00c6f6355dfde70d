# Stoats hunt so well that they eat every vole and then starve, unless the voles have somewhere to hide.
# Here the brambles (r) are too tight for a stoat, and both species last on the voles that stray out.
# Open the brambles to see the difference: --set terrain.r.maxSize=9.

description: Voles outlast a hunter that would wipe them out, in brambles that it cannot enter.
ticks: 600

world:
  width: 80
  height: 80
  map: |
    ................
    .rrr......rr....
    .rrr......rr....
    .rrr............
    ................
    ......rr....rrr.
    ......rr....rrr.
    ............rrr.
    ................
    ..rr............
    ..rr...rrr......
    .......rrr......
    .......rrr...rr.
    .............rr.
    ................
    ................
terrain:
  r: { maxSize: 1.5 }
plants: { regrowth: 10 }

species:
  vole:
    count: 1000
    energy: [5, 10]
    size: 1
    eats: { plants: 4 }
    breed: { energy: 12 }
  stoat:
    count: 100
    energy: [20, 40]
    size: 2
    speed: 2
    sense: 4
    eats: { vole: 15 }
    pounce: 0.8
    breed: { energy: 60 }
