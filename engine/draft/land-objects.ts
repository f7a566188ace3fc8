import type * as Y from 'yjs'
import { z } from 'zod'
import { binaryFormat, readJson, writeJson } from '../world/binary'
import { settingsOf, type Content } from '../world/content'
import { boxContains, type Box, type Point } from '../world/coordinates'
import { wildPlants } from '../world/landscape/nature'
import { scenerySchema, type Scenery } from '../world/scenery'
import { SceneryIndex } from '../world/scenery-index'
import { DEFAULT_SETTINGS, SETTINGS_ID } from '../world/settings'
import { contentOf, type Collections } from './collection'

type Plants = [id: string, plant: Scenery][]

/** What the next undo or redo of a step does to objects. */
export interface StepObjects {
  remove: string[]
  restore: Plants
  /** What stood outside the world, where the new land came to be. */
  strays: string[]
}

const ids = z.array(z.string())
const stepObjectsSchema = z.object({ remove: ids, restore: z.array(z.tuple([z.string(), scenerySchema])), strays: ids })

export const stepObjectsFormat = binaryFormat<StepObjects>({
  name: 'terrain step',
  magic: 'WLSO',
  version: 1,
  write: writeJson,
  read: (decoder) => stepObjectsSchema.parse(readJson(decoder)),
})

/** Leaves alone any plant that someone has changed. Returns what would swap them back. */
export function swapPlants(
  collections: Collections,
  { remove, restore, strays }: StepObjects,
): [StepObjects, (doc: Y.Doc) => void] {
  const { scenery } = contentOf(collections)
  const wild = wildPlants(scenery)
  const removed = new Map(remove.flatMap((id): Plants => (wild.has(id) ? [[id, wild.get(id)!]] : [])))
  const restored = restore.filter(([id]) => removed.has(id) || !scenery.has(id))
  return [
    { remove: restored.map(([id]) => id), restore: [...removed], strays },
    (doc) => {
      for (const id of removed.keys()) collections.scenery.write({ op: 'remove', collection: 'scenery', id })
      // Not a `put`, which would drop what an offline author did to the plant while it was gone.
      for (const [id, plant] of restored) doc.getMap('scenery').set(id, plant)
    },
  ]
}

export function writeWaterLevel(collections: Collections, waterLevel: number | undefined): void {
  const content = contentOf(collections)
  if (settingsOf(content).waterLevel === waterLevel) return
  const key = { collection: 'settings', id: SETTINGS_ID } as const
  collections.settings.write(
    content.settings.has(SETTINGS_ID)
      ? { ...key, op: 'set', fields: { waterLevel } }
      : { ...key, op: 'put', value: { ...DEFAULT_SETTINGS, waterLevel } },
  )
}

/** The ids of all that people have put within `grown` and outside `old`. */
export function builtBetween(content: Content, old: Box, grown: Box): string[] {
  const isOnNewLand = ({ x, y }: Point): boolean => boxContains(grown, x, y) && !boxContains(old, x, y)
  // The points of an area may lie on the old land's far edges.
  const isPastEdge = (point: Point): boolean =>
    isOnNewLand(point) &&
    !(point.x >= old.x && point.y >= old.y && point.x <= old.x + old.width && point.y <= old.y + old.height)
  const wild = wildPlants(content.scenery)
  const index = new SceneryIndex(content)
  return [
    ...[...content.scenery].filter(([id]) => !wild.has(id) && isOnNewLand(index.get(id)!)),
    ...[...content.spawns].filter(([, spawn]) => isOnNewLand(spawn)),
    ...[...content.routes].filter(([, { points }]) => points.some(isOnNewLand)),
    ...[...content.areas].filter(([, { points }]) => points.some(isPastEdge)),
  ].map(([id]) => id)
}
