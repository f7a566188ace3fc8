// Plays the orchard's quest on the live channel, and fails if it cannot be finished: a smoke test for a release.
//   WORLDLOOM_URL=… WORLDLOOM_TOKEN=… node play-the-quest.js WORLD_ID
import { joinGame } from 'worldloom/client'

const { WORLDLOOM_URL: url, WORLDLOOM_TOKEN: token } = process.env
const player = await joinGame({ url, token, world: process.argv[2], channel: 'live' })

function find(name) {
  const found = player.entities().find((entity) => entity.name === name)
  if (!found) throw new Error(`No ${name} can be seen from (${player.position.x}, ${player.position.y}).`)
  return found
}

try {
  const start = player.position
  await player.pickUp(find('Golden apple'))
  await player.walkTo(start.x, start.y)
  await player.talkTo(find('Keeper'))
  await player.choose('Here it is.')
  console.log(`Finished the quest on release ${player.version}, and has ${player.inventory.coins} coins.`)
} finally {
  await player.close()
}
