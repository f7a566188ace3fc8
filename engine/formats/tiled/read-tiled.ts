import { ContentMaker } from '../content-maker'
import { openTileOf, planLevelGround } from '../level-ground'
import { someOf } from '../report'
import { storeGround } from '../store-ground'
import type { Import, NamedWorld } from '../world-format'
import { Collision } from './collision'
import { makeGrounds } from './grounds'
import { ObjectImport } from './objects'
import { openMap, type OpenMap } from './open-map'
import { placeObjects } from './placed-objects'
import type { TiledOptions } from './schema'

export async function readTiled(source: Import<TiledOptions>): Promise<NamedWorld> {
  const open = await openMap(source)
  const objects = await placeObjects(open)
  const maker = new ContentMaker()
  const bounds = { ...open.box, x: 0, y: 0 }
  const grounds = await makeGrounds(open, maker)
  const ground = { bounds, grounds, permissions: new Uint8Array(grounds.length) }
  const collision = new Collision(open, ground)
  // What a whole layer says goes last, so that a walkable floor above a collision layer does not open it.
  for (const isMarked of [false, true])
    for (const layer of open.layers)
      if ((collision.ofLayer(layer) !== undefined) === isMarked) collision.paintTiles(layer)
  await new ObjectImport(open, maker, collision, bounds).addAll(objects)
  maker.addPlayerStart(() => openTileOf(ground))
  reportLeftOut(open, collision)
  return { snapshot: { terrain: await storeGround(planLevelGround(ground), source), content: maker.content } }
}

function reportLeftOut({ map, layers, source }: OpenMap, collision: Collision): void {
  const hidden = layers.filter((layer) => layer.type === 'tilelayer' && !layer.visible && !collision.ofLayer(layer))
  const leftOut = {
    'Image layers are left out': layers.filter(({ type }) => type === 'imagelayer').map(({ name }) => name),
    'Hidden tile layers are not drawn': hidden.map(({ name }) => name),
    'Properties of the map and of its layers are left out': [
      map,
      ...layers.filter((layer) => !collision.ofLayer(layer)),
    ].flatMap(({ properties }) => Object.keys(properties)),
  }
  for (const [note, names] of Object.entries(leftOut)) if (names.length > 0) source.warn(`${note}: ${someOf(names)}.`)
}
