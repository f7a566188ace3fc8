import { BUILTIN_GROUNDS } from '../world/builtin-grounds'
import { ContentMaker } from './content-maker'
import { openTileOf, planLevelGround } from './level-ground'
import { readMovingAiMap } from './moving-ai'
import { storeGround } from './store-ground'
import type { WorldFormat } from './world-format'

/** For open, fly-only and blocked tiles. */
const GROUNDS = [BUILTIN_GROUNDS.grass, BUILTIN_GROUNDS.mud, BUILTIN_GROUNDS.rock]

export const movingAiWorld = {
  description: 'a Moving AI .map',
  names: /\.map$/i,
  async read(source) {
    const { width, height, permissions } = readMovingAiMap(await source.files.read(source.main))
    const tiles = permissions.map((_, at) => permissions[(height - 1 - Math.floor(at / width)) * width + (at % width)])
    const ground = {
      bounds: { x: 0, y: 0, width, height },
      grounds: new Uint16Array(tiles).map((tile) => GROUNDS[tile].code),
      // Open tiles are left unpainted, so that scenery which is put there later can block them.
      permissions: tiles.map((tile) => tile && tile + 1),
    }
    const maker = new ContentMaker()
    maker.addPlayerStart(() => openTileOf(ground))
    return { snapshot: { terrain: await storeGround(planLevelGround(ground), source), content: maker.content } }
  },
} satisfies WorldFormat
