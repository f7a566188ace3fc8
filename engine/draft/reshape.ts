import type * as Y from 'yjs'
import type { Hash, ReadBlob, WriteBlob } from '../world/blobs'
import { settingsOf, type Content } from '../world/content'
import type { Box } from '../world/coordinates'
import { randomId } from '../world/ids'
import { growthRefusal, type Growth } from '../world/landscape/growth'
import { planGeneration, planGrowth, type LandPlan } from '../world/landscape/plan'
import { originOr, unknownGround, type Recipe } from '../world/landscape/recipe'
import { StoredTerrain, terrainRootFormat } from '../world/stored-terrain'
import { contentOf, openCollections, type Collections } from './collection'
import { captureUpdate, readTerrainRoot, writeTerrainRoot } from './document'
import { keepingToLimits } from './draft-size'
import { builtBetween, stepObjectsFormat, swapPlants, writeWaterLevel, type StepObjects } from './land-objects'
import { readLandRecord, writeLandRecord, type LandRecord, type LandState, type LandStep } from './land-record'
import { differsOutside, storePlan, type OnProgress } from './land-terrain'

const MAX_STEPS = 20

export type ReshapeRequest =
  { kind: 'grow'; growth: Growth } | { kind: 'generate'; recipe: Recipe } | { kind: 'undo' | 'redo'; step: string }

export interface Reshaped {
  /** Names it to an undo or a redo. */
  step: string
  bounds: Box
  /** The land record's, once it holds this change. */
  revision: number
}

/** `invalid` is the request's own fault. `overtaken` is because of what has happened to the world. */
export type ReshapeOutcome = (Reshaped & { update?: Uint8Array }) | { refused: 'invalid' | 'overtaken'; reason: string }

interface Blobs {
  read: ReadBlob
  write: WriteBlob
}

/** A baked draft, opened once. */
interface Land extends Blobs {
  doc: Y.Doc
  collections: Collections
  content: Content
  terrain: StoredTerrain
  record: LandRecord
}

/**
 * Grows or generates the land of a baked draft, or undoes or redoes that, in one update. Nothing else may write to
 * `doc` meanwhile.
 */
export async function reshape(
  doc: Y.Doc,
  request: ReshapeRequest,
  blobs: Blobs,
  onProgress?: OnProgress,
): Promise<ReshapeOutcome> {
  const collections = openCollections(doc)
  const terrain = await StoredTerrain.open(readTerrainRoot(doc), blobs.read)
  const land = { ...blobs, doc, collections, content: contentOf(collections), terrain, record: readLandRecord(doc) }
  if (request.kind === 'grow') return grow(land, request.growth, onProgress)
  if (request.kind === 'generate') return generate(land, request.recipe, onProgress)
  return travel(land, request.kind, request.step)
}

async function grow(land: Land, growth: Growth, onProgress?: OnProgress): Promise<ReshapeOutcome> {
  const { terrain, content, record } = land
  const { bounds } = terrain
  const reason = growthRefusal(bounds, growth)
  if (reason) return { refused: 'invalid', reason }
  const origin = originOr(record.origin, bounds)
  const plan = await planGrowth({ origin, bounds, read: (key) => terrain.read(key) }, content, growth)
  return carryOut(land, 'grow', plan, { root: await storePlan(plan, terrain, land.write, onProgress) })
}

async function generate(land: Land, recipe: Recipe, onProgress?: OnProgress): Promise<ReshapeOutcome> {
  const reason = unknownGround(recipe, land.content.grounds)
  if (reason) return { refused: 'invalid', reason }
  const origin = { recipe, bounds: land.terrain.bounds }
  const plan = planGeneration(origin, land.content)
  const root = await storePlan(plan, undefined, land.write, onProgress)
  return carryOut(land, 'generate', plan, { root, origin, generation: randomId() })
}

async function carryOut(
  land: Land,
  kind: LandStep['kind'],
  { bounds, waterLevel, planted, uprooted }: LandPlan,
  made: Pick<LandState, 'root' | 'origin' | 'generation'>,
): Promise<ReshapeOutcome> {
  const { terrain, content, record } = land
  const { origin, generation } = record
  const before = {
    root: terrain.hash,
    bounds: terrain.bounds,
    origin,
    generation,
    waterLevel: settingsOf(content).waterLevel,
  }
  const after = { ...before, ...made, bounds, waterLevel }
  const objects = {
    remove: [...uprooted.keys()],
    restore: [...planted],
    strays: builtBetween(content, before.bounds, bounds),
  }
  return arrive(land, { id: randomId(), kind, before, after }, { from: before, to: after, objects }, (step) => ({
    done: [...record.done, step].slice(-MAX_STEPS),
    undone: [],
  }))
}

async function travel(land: Land, direction: 'undo' | 'redo', id: string): Promise<ReshapeOutcome> {
  const { terrain, record } = land
  const undoing = direction === 'undo'
  const [source, target] = undoing ? [record.done, record.undone] : [record.undone, record.done]
  // Asked twice, because the first answer was lost.
  if (target.some((step) => step.id === id)) return { step: id, bounds: terrain.bounds, revision: record.revision }
  const step = source.at(-1)
  if (step?.id !== id) return { refused: 'overtaken', reason: 'The world has been grown or generated again since.' }

  const [from, to] = undoing ? [step.after, step.before] : [step.before, step.after]
  const objects = stepObjectsFormat.decode(await land.read(step.objects))
  if (step.kind === 'generate' && terrain.hash !== from.root)
    return { refused: 'overtaken', reason: 'Someone has changed the terrain since.' }
  if (step.kind === 'grow' && undoing && (await isBuiltOn(land, step, objects)))
    return { refused: 'overtaken', reason: 'Someone has built on the new land since.' }

  // Trimming moves only the bounds. The chunks stay, and late patches are still baked into them, for a redo.
  const root: Hash =
    step.kind === 'grow' ? await land.write(terrainRootFormat.encode({ ...terrain.root, bounds: to.bounds })) : to.root
  return arrive(land, step, { from, to: { ...to, root }, objects }, (moved) => {
    const [left, reached] = [source.slice(0, -1), [...target, moved]]
    return undoing ? { done: left, undone: reached } : { done: reached, undone: left }
  })
}

async function isBuiltOn(land: Land, { before, after }: LandStep, { strays }: StepObjects): Promise<boolean> {
  const wereThere = new Set(strays)
  if (builtBetween(land.content, before.bounds, after.bounds).some((id) => !wereThere.has(id))) return true
  return differsOutside(before.bounds, land.terrain, await StoredTerrain.open(after.root, land.read, land.terrain))
}

async function arrive(
  { doc, collections, content, write }: Land,
  step: Omit<LandStep, 'objects'>,
  { from, to, objects }: { from: LandState; to: LandState; objects: StepObjects },
  stacksWith: (step: LandStep) => Pick<LandRecord, 'done' | 'undone'>,
): Promise<ReshapeOutcome> {
  const [swapBack, writePlants] = swapPlants(collections, objects)
  const stacks = stacksWith({ ...step, objects: await write(stepObjectsFormat.encode(swapBack)) })
  const edit = (): void => {
    writeTerrainRoot(doc, to.root)
    writeLandRecord(doc, { ...stacks, origin: to.origin, generation: to.generation })
    writePlants(doc)
    if (settingsOf(content).waterLevel === from.waterLevel) writeWaterLevel(collections, to.waterLevel)
  }
  const update = keepingToLimits(doc, () => captureUpdate(doc, edit))
  return { step: step.id, bounds: to.bounds, revision: readLandRecord(doc).revision, update }
}
