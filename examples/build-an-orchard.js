// Builds a fenced orchard with a keeper and a quest, beside the player start of a flat world of 64 × 64 or more.
//   WORLDLOOM_URL=… WORLDLOOM_TOKEN=… node build-an-orchard.js WORLD_ID
import { openDraft } from 'worldloom/client'

const { WORLDLOOM_URL: url, WORLDLOOM_TOKEN: token } = process.env
const draft = await openDraft({ url, token, world: process.argv[2] })
const { catalog, scenery, spawns, terrain, tools } = draft

const start = spawns.list().find(({ kind }) => kind === 'player')
const at = (east, north) => ({ x: start.x + east, y: start.y + north })

await terrain.raise({ ...at(10, 0), radius: 14, metres: 1.5 })
await tools.use('road', [at(-20, -6), at(-8, 1), at(4, 0.5)], { roadWidth: 2 })
await tools.use('fence', [at(4, 2), at(4, 7), at(17, 7), at(17, -7), at(4, -7), at(4, -2)])
for (const east of [8, 13]) for (const north of [-4, 4]) await scenery.place({ kind: 'apple-tree', ...at(east, north) })
await tools.use('scatter', [at(-14, 12), at(14, 16)], { radius: 5 })

const item = await catalog.items.add({ name: 'Golden apple', renderable: catalog.items.get('apple').renderable })
const dialogue = await catalog.dialogues.add({ name: 'The golden apple' })
await catalog.lines.add({
  dialogue,
  opens: true,
  text: 'A golden apple fell among my trees. Have you found it?',
  choices: [
    {
      text: 'Here it is.',
      when: [{ type: 'item', item, count: 1 }],
      effects: [
        { type: 'take', item, count: 1 },
        { type: 'give', item: 'coins', count: 10 },
      ],
    },
    { text: 'Not yet.' },
  ],
})
await spawns.place({ kind: item, ...at(10, 0) })
await spawns.place({ kind: 'villager', name: 'Keeper', behaviour: 'idle', dialogue, ...at(2, 3) })

await draft.saved()
console.log(`Built an orchard, with ${scenery.list().length} pieces of scenery.`)
await draft.close()
