# Three species that each eat the next. Because they meet only their neighbors, they form patches that chase
# each other over the world, and all three last. In a world too small for patches the swings grow until one dies out:
# try --set world.width=10 --set world.height=10.

description: Three species that eat each other in a circle last together, given room to form patches.
ticks: 600

world: { width: 70, height: 70, turns: random }

species:
  rock: &player
    density: 0.2
    speed: 0.3
    upkeep: 0 # energy plays no part: only free room limits breeding
    mortality: 0.02
    eats: { scissors: 0 }
    breed: { chance: 0.2 }
  paper:
    <<: *player
    eats: { rock: 0 }
  scissors:
    <<: *player
    eats: { paper: 0 }
