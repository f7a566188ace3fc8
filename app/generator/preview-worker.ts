import { drawMap } from '@/engine/formats/map-picture'
import type { Chunk } from '@/engine/world/chunk'
import type { Content } from '@/engine/world/content'
import { cornersOf, type ChunkKey } from '@/engine/world/coordinates'
import { landscapeFrom } from '@/engine/world/landscape/landforms'
import { forSamplesIn } from '@/engine/world/landscape/landscape'
import { contentAfter, planGeneration, planGround, planGrowth, type GroundPlan } from '@/engine/world/landscape/plan'
import { startingContent } from '@/engine/world/landscape/starting-content'
import { StreamedTerrain } from '@/engine/world/streamed-terrain'
import type { Terrain } from '@/engine/world/terrain'
import { messageOf, studio } from '../data/studio'
import type { FromPreview, PreviewedWorld, PreviewRequest, ToPreview } from './preview-messages'

const ROUGH_PIXELS = 120
const FINISHED_PIXELS = 512
/** How long it works before it looks for a newer request. */
const SLICE_MS = 30

let world: PreviewedWorld | undefined
let present: StreamedTerrain | undefined
let newest = 0

const reply = (message: FromPreview): void => self.postMessage(message)

self.onmessage = ({ data: message }: MessageEvent<ToPreview>) => {
  if ('world' in message) return void (world = message.world)
  const { id, request } = message
  newest = id
  draw(id, request).catch((error: unknown) => id === newest && reply({ id, error: messageOf(error) }))
}

async function presentTerrain({ id, root, patches }: PreviewedWorld): Promise<StreamedTerrain> {
  present ??= await StreamedTerrain.open(root, studio.blobsOf(id))
  present.show(root, patches)
  await present.catchUp()
  return present
}

/** By the same code as the studio will make it. */
async function outcomeOf({
  origin,
  growth,
}: PreviewRequest): Promise<{ plan: GroundPlan; content: Content; plants: number }> {
  if (!world) {
    const landscape = landscapeFrom(origin)
    const content = startingContent(landscape, origin.recipe)
    return { plan: planGround(landscape), content, plants: content.scenery.size }
  }
  const terrain = growth && (await presentTerrain(world))
  const read = (key: ChunkKey): Promise<Chunk> => terrain!.load([key]).then(() => terrain!.chunk(key)!)
  const plan = terrain
    ? await planGrowth({ origin, bounds: terrain.bounds, read }, world.content, growth)
    : planGeneration(origin, world.content)
  return { plan, content: contentAfter(plan, world.content), plants: plan.planted.size }
}

async function draw(id: number, request: PreviewRequest): Promise<void> {
  let sliceStart = -Infinity
  async function giveWay(): Promise<void> {
    if (performance.now() - sliceStart < SLICE_MS) return
    await new Promise((resolve) => setTimeout(resolve))
    if (id !== newest) throw new Error('A newer preview was asked for.')
    sliceStart = performance.now()
  }

  await giveWay()
  const { plan, content, plants } = await outcomeOf(request)
  const { bounds } = plan
  const chunks = new Map<ChunkKey, Chunk>()
  const terrain: Terrain = {
    bounds,
    chunk: (key) => chunks.get(key),
    async load(keys) {
      for (const key of keys) {
        await giveWay()
        if (!chunks.has(key)) chunks.set(key, await plan.chunk(key))
      }
    },
  }
  reply({ id, pixels: await drawMap(terrain, content, ROUGH_PIXELS) })
  const pixels = await drawMap(terrain, content, FINISHED_PIXELS)

  let [lowest, highest] = [Infinity, -Infinity]
  for (const [key, { heights }] of chunks)
    forSamplesIn(key, cornersOf(bounds), (_x, _y, index) => {
      lowest = Math.min(lowest, heights[index] / 1000)
      highest = Math.max(highest, heights[index] / 1000)
    })
  reply({ id, pixels, facts: { lowest, highest, plants } })
}
