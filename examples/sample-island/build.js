// Builds the sample island in a new, flat world of 256 × 192, and publishes it. The token needs the publisher role.
//   WORLDLOOM_URL=… WORLDLOOM_TOKEN=… node build.js WORLD_ID
import { openDraft } from 'worldloom/client'
import { buildFair } from './fair.js'
import { buildFarm } from './farm.js'
import { buildHarbour } from './harbour.js'
import { buildHill } from './hill.js'
import { shapeLand } from './land.js'
import { writeQuest } from './quest.js'
import { buildRaid } from './raid.js'
import { layRoads } from './roads.js'
import { buildVillage } from './village.js'
import { plantWilds } from './wilds.js'

const { WORLDLOOM_URL: url, WORLDLOOM_TOKEN: token } = process.env
const world = process.argv[2]
const draft = await openDraft({ url, token, world })

/** Each step ends in a checkpoint, so History shows the island growing. */
async function step(name, ...parts) {
  console.log(name)
  for (const part of parts) await part(draft)
  await draft.checkpoints.make(name)
}

async function publish(channel, notes) {
  console.log(`Publish to ${channel}`)
  const response = await fetch(new URL(`/api/v1/worlds/${world}/releases`, url), {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body: JSON.stringify({ channel, notes }),
  })
  if (!response.ok) throw new Error((await response.json()).detail)
}

try {
  const { width, height } = draft.bounds
  if (width < 256 || height < 192 || draft.scenery.list().length > 0)
    throw new Error('The island needs a new, flat world of 256 × 192, with no scenery in it.')

  await step('Raise the land', shapeLand)
  await step('Plant the woods and lay the roads', plantWilds, layRoads)
  await step('Build the village and the harbour', writeQuest, buildVillage, buildHarbour)
  await step('Add the farm, the troll and the raid', buildFarm, buildHill, buildRaid)
  await publish('live', 'The island opens, with a quest: The keeper’s lens.')
  await step('Set up the harvest fair', buildFair)
  await publish('staging', 'The harvest fair, by afternoon light.')
} finally {
  await draft.close()
}
