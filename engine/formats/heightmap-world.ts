import { chunksIn, cornersOf } from '../world/coordinates'
import { DEFAULT_HEIGHT_RANGE, heightmapLandscape } from '../world/landscape/heightmap'
import { planGround } from '../world/landscape/plan'
import { defaultRecipe } from '../world/landscape/recipe'
import { startingContent } from '../world/landscape/starting-content'
import { writeTerrain } from '../world/write-terrain'
import { readPngHeightmap } from './png-heightmap'
import type { WorldFormat } from './world-format'

export const heightmapWorld: WorldFormat = {
  description: 'a PNG heightmap',
  names: /\.png$/i,
  async read({ files, main, heightRange = DEFAULT_HEIGHT_RANGE, write }) {
    const landscape = heightmapLandscape(readPngHeightmap(await files.read(main)), heightRange)
    const { bounds, imported } = landscape
    const { chunk } = planGround(landscape)
    const terrain = await writeTerrain({ bounds, keys: chunksIn(cornersOf(bounds)), chunk }, write)
    const origin = { recipe: defaultRecipe('hills', 0), bounds, imported }
    return { snapshot: { terrain, origin, content: startingContent(landscape) }, warnings: [] }
  },
}
