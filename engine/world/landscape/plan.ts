import type { Chunk } from '../chunk'
import { settingsOf, type Content } from '../content'
import { cornersOf, type Box, type ChunkKey } from '../coordinates'
import type { Scenery } from '../scenery'
import { SETTINGS_ID } from '../settings'
import { grownBounds, type Growth } from './growth'
import { landscapeFrom } from './landforms'
import { forSamplesIn, landscapeChunk, type Landscape } from './landscape'
import { plantNature, wildPlants } from './nature'
import type { Origin } from './recipe'
import { easeFromRim, type ReadChunk } from './seam'

export interface GroundPlan {
  bounds: Box
  /** Outside this box, all new land is at height 0 with ground code 0. None means that all of it is. */
  shaped?: Box
  /** Of any level. */
  chunk(key: ChunkKey): Chunk | Promise<Chunk>
}

/** What growing or generating would make of a world. The server stores it, and a preview draws it. */
export interface LandPlan extends GroundPlan {
  waterLevel?: number
  planted: Map<string, Scenery>
  uprooted: Map<string, Scenery>
}

export interface PresentLand {
  origin: Origin
  bounds: Box
  read: ReadChunk
}

const areaOf = ({ width, height }: Box): number => width * height

export async function planGrowth(land: PresentLand, content: Content, growth: Growth): Promise<LandPlan> {
  const { origin, bounds: old, read } = land
  const bounds = grownBounds(old, growth)
  const generated = landscapeFrom(origin, content.grounds)
  const { height, reach } = await easeFromRim(generated, old, read)
  const landscape = { ...generated, bounds, height }
  const planting = {
    seed: origin.recipe.seed,
    nature: growth.plant ? origin.recipe.nature || 1 : 0,
    except: old,
    spreadOver: Math.max(areaOf(origin.bounds), areaOf(bounds) - areaOf(old)),
  }
  return {
    bounds,
    shaped: generated.blank ? grownBounds(old, { west: reach, east: reach, south: reach, north: reach }) : bounds,
    async chunk(key) {
      const [chunk, kept] = [landscapeChunk(landscape, key), await read(key)]
      // Only what is within the old bounds: past them a chunk may hold leftovers of patches, or trimmed land.
      forSamplesIn(key, cornersOf(old), (_x, _y, index) => (chunk.heights[index] = kept.heights[index]))
      forSamplesIn(key, old, (_x, _y, index) => {
        chunk.grounds[index] = kept.grounds[index]
        chunk.permissions[index] = kept.permissions[index]
      })
      return chunk
    },
    waterLevel: settingsOf(content).waterLevel,
    planted: plantNature(landscape, planting, content),
    uprooted: new Map(),
  }
}

export function planGround(landscape: Landscape): GroundPlan {
  const { bounds, blank } = landscape
  return { bounds, shaped: blank ? undefined : bounds, chunk: (key) => landscapeChunk(landscape, key) }
}

/** New ground for the origin's bounds. Plants that nobody has touched make way for the recipe's. */
export function planGeneration(origin: Origin, content: Content): LandPlan {
  const landscape = landscapeFrom(origin, content.grounds)
  const cleared = { waterLevel: landscape.waterLevel, planted: new Map(), uprooted: wildPlants(content.scenery) }
  return {
    ...cleared,
    ...planGround(landscape),
    planted: plantNature(landscape, origin.recipe, contentAfter(cleared, content)),
  }
}

export function contentAfter(plan: Pick<LandPlan, 'waterLevel' | 'planted' | 'uprooted'>, content: Content): Content {
  return {
    ...content,
    settings: new Map([[SETTINGS_ID, { ...settingsOf(content), waterLevel: plan.waterLevel }]]),
    scenery: new Map([...[...content.scenery].filter(([id]) => !plan.uprooted.has(id)), ...plan.planted]),
  }
}
