# Red squirrels live alone until tick 100, when thirty greys are let loose in a corner. Greys get more out of the
# same food, so they spread and the reds dwindle. From tick 350 a cull takes a share of the greys every ten ticks, and
# the reds come back. Without it they are lost: --set events.1.remove.share=0.

description: Grey squirrels arrive and crowd out the reds, until a regular cull turns the tide.
ticks: 1000

world: { width: 80, height: 80, edges: wall, turns: random }
plants: { cover: 0.3, regrowth: 20 }

species:
  red:
    color: "#d55e00"
    count: 1000
    energy: [5, 15]
    eats: { plants: 5 }
    breed: { energy: 15 }
  grey:
    color: "#777777"
    count: 0
    energy: 14
    eats: { plants: 7 }
    breed: { energy: 15 }

events:
  - { at: 100, add: { species: grey, count: 30, area: { x: 0, y: 0, width: 20, height: 20 } } }
  - { at: 350, every: 10, remove: { species: grey, share: 0.4 } }
