import { z } from 'zod'
import { chunksUnder, flattenPatch, MAX_BRUSH_RADIUS, paintPatch, raisePatch, smoothPatch } from '../draft/brushes'
import { EditError } from '../draft/draft'
import type { ObjectChange } from '../draft/edit'
import type { Undone } from '../draft/history'
import { placeScenery, placeSpawn, removeObjects, updateObject, type NewScenery, type NewSpawn } from '../draft/objects'
import { COLLECTIONS, describeIssues, type ObjectOf, type ObjectRef } from '../world/content'
import {
  boxAround,
  boxContains,
  boxesOverlap,
  chunksIn,
  cornersOf,
  type Box,
  type ChunkKey,
} from '../world/coordinates'
import { randomId } from '../world/ids'
import type { Patch } from '../world/patch'
import type { Restored, RestoreScope } from '../world/restore-scope'
import { heightAt, tileValue } from '../world/terrain'
import type { DraftSession } from './draft-session'
import { RestoreRequests, type CheckpointInfo } from './restore-requests'

export interface Brush {
  x: number
  y: number
  radius: number
}

export interface ScriptTerrain {
  /** The centre rises by `metres`, or sinks if that is negative. */
  raise(brush: Brush & { metres: number }): Promise<void>
  /** Levels the ground at `metres`, or at the height of the centre. `strength` is from 0 to 1, and 1 unless given. */
  flatten(brush: Brush & { metres?: number; strength?: number }): Promise<void>
  smooth(brush: Brush & { strength?: number }): Promise<void>
  /** `ground` is the id of a ground material, such as `sand`. */
  paint(brush: Brush & { ground: string }): Promise<void>
  /** In metres. Whole coordinates are tile corners. */
  heightAt(x: number, y: number): Promise<number>
  /** The id of a tile's ground material. */
  groundAt(x: number, y: number): Promise<string | undefined>
}

export interface ScriptObjects<New, Value> {
  /** Resolves with the new object's id. */
  place(object: New): Promise<string>
  /** Null unsets an optional field. */
  update(id: string, fields: { [Field in keyof Value]?: Value[Field] | null }): Promise<void>
  remove(id: string): Promise<void>
  list(): (Value & { id: string })[]
}

export interface ScriptCheckpoints {
  /** With every edit that I have made. Resolves with its id. */
  make(name: string): Promise<string>
  /** This draft's, newest first. `before` is the id of the last one that I already have. */
  list(page?: { before?: string; limit?: number }): Promise<CheckpointInfo[]>
  /** The whole world, unless a region or objects are named. It is one undo step. */
  restore(id: string, scope?: RestoreScope): Promise<Restored>
  /** Reverses a restore or a merge by its id, and keeps what has been edited since. */
  takeBack(id: string): Promise<Restored>
}

export interface ScriptDraft {
  readonly bounds: Box
  readonly terrain: ScriptTerrain
  readonly scenery: ScriptObjects<NewScenery, ObjectOf<'scenery'>>
  readonly spawns: ScriptObjects<NewSpawn, ObjectOf<'spawns'>>
  readonly areas: ScriptObjects<ObjectOf<'areas'>, ObjectOf<'areas'>>
  readonly routes: ScriptObjects<ObjectOf<'routes'>, ObjectOf<'routes'>>
  readonly checkpoints: ScriptCheckpoints
  /** Resolves with undefined when there is nothing to undo. */
  undo(): Promise<Undone | undefined>
  redo(): Promise<Undone | undefined>
  /** Resolves when all my edits are committed. Rejects if one was refused; that edit is then gone from the draft. */
  saved(): Promise<void>
  /** Edits go on, and are sent after `connect`. */
  disconnect(): void
  connect(): Promise<void>
  /** Waits for edits that are on their way. Those made while disconnected are dropped. */
  close(): Promise<void>
}

const brushSchema = z.object({ x: z.number(), y: z.number(), radius: z.number().positive().max(MAX_BRUSH_RADIUS) })
const strength = z.number().min(0).max(1).default(1)

function parse<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value)
  if (!result.success) throw new EditError(describeIssues(result.error))
  return result.data
}

/** The draft as scripts see it: each call is one undo step, made by the same code as the editor's tools. */
export function scriptDraft(session: DraftSession): ScriptDraft {
  const { draft, history } = session
  const { terrain } = draft
  let refusal = ''
  const restores = new RestoreRequests(session, (notice) => (refusal = notice))

  // Calls take effect in the order that they were made, whether or not the script awaits each.
  let queue: Promise<unknown> | undefined
  let closed = false
  function inTurn<T>(act: () => T | Promise<T>): Promise<T> {
    if (closed) return Promise.reject(new Error('The draft was closed.'))
    const result = queue ? queue.then(act) : new Promise<T>((resolve) => resolve(act()))
    const tail: Promise<unknown> = result.catch(() => undefined).then(() => queue === tail && (queue = undefined))
    queue = tail
    return result
  }

  async function load(keys: ChunkKey[]): Promise<void> {
    // With the studio out of reach, the ground that is already here will do.
    await terrain.catchUp().catch(() => undefined)
    await terrain.load(keys)
  }

  async function loadPoint(x: number, y: number, inside: Box): Promise<void> {
    if (!boxContains(inside, x, y)) throw new EditError(`(${x}, ${y}) is outside the world.`)
    await load(chunksIn(boxAround({ x, y }, 1)))
  }

  function applyPatch(label: string, brush: Brush, patch: Patch | undefined): void {
    if (!boxesOverlap(boxAround(brush, brush.radius), cornersOf(terrain.bounds)))
      throw new EditError(`(${brush.x}, ${brush.y}) is outside the world.`)
    if (patch) history.perform(label, (gesture) => gesture.patch(patch))
  }

  /** A step that the studio carries out has its answer before the next call begins. */
  function carriedOut(undone: Undone | undefined): Undone | undefined | Promise<Undone> {
    if (!undone?.outcome) return undone
    const { outcome, ...rest } = undone
    return outcome.then((result) => (result === 'done' ? rest : Promise.reject(new Error(refusal))))
  }

  function objects<Name extends ObjectRef['collection'], New>(
    collection: Name,
    place: (object: New) => ObjectChange,
  ): ScriptObjects<New, ObjectOf<Name>> {
    const change = (label: string, changes: ObjectChange[]): void =>
      history.perform(label, (gesture) => gesture.change(changes))
    const checkFields = (fields: object): void => {
      const unknown = Object.keys(fields).find((field) => !Object.hasOwn(COLLECTIONS[collection].shape, field))
      if (unknown) throw new EditError(`“${unknown}” is no field of ${collection}.`)
    }
    return {
      place: (object) =>
        inTurn(() => {
          checkFields(object as object)
          const placed = place(object)
          change('Place', [placed])
          return placed.id
        }),
      update: (id, fields) =>
        inTurn(() => {
          checkFields(fields)
          change('Change', [updateObject(draft, { collection, id }, fields)])
        }),
      remove: (id) =>
        inTurn(() => {
          if (!draft.valueOf({ collection, id })) throw new EditError(`There is no “${id}” in ${collection}.`)
          change('Delete', removeObjects(draft, [{ collection, id }]))
        }),
      list: () => [...draft.content[collection]].map(([id, value]) => ({ id, ...(value as ObjectOf<Name>) })),
    }
  }

  return {
    get bounds() {
      return { ...terrain.bounds }
    },
    terrain: {
      raise: (options) =>
        inTurn(() => {
          const brush = parse(brushSchema.extend({ metres: z.number() }), options)
          applyPatch('Raise', brush, raisePatch(brush, brush.metres, terrain.bounds))
        }),
      flatten: (options) =>
        inTurn(async () => {
          const brush = parse(brushSchema.extend({ metres: z.number().optional(), strength }), options)
          await load(chunksUnder(brush, terrain.bounds))
          const metres = brush.metres ?? heightAt(terrain, brush.x, brush.y) ?? 0
          applyPatch('Flatten', brush, flattenPatch(brush, metres, brush.strength, terrain.bounds))
        }),
      smooth: (options) =>
        inTurn(async () => {
          const brush = parse(brushSchema.extend({ strength }), options)
          await load(chunksUnder(brush, terrain.bounds))
          applyPatch('Smooth', brush, smoothPatch(brush, brush.strength, terrain))
        }),
      paint: (options) =>
        inTurn(async () => {
          const brush = parse(brushSchema.extend({ ground: z.string() }), options)
          const ground = draft.content.grounds.get(brush.ground)
          if (!ground) throw new EditError(`There is no ground material “${brush.ground}” in this world’s catalog.`)
          await load(chunksUnder(brush, terrain.bounds))
          applyPatch('Paint', brush, paintPatch(brush, ground.code, terrain))
        }),
      heightAt: (x, y) =>
        inTurn(async () => {
          await loadPoint(x, y, cornersOf(terrain.bounds))
          return heightAt(terrain, x, y)!
        }),
      groundAt: (x, y) =>
        inTurn(async () => {
          await loadPoint(x, y, terrain.bounds)
          const code = tileValue(terrain, 'grounds', Math.floor(x), Math.floor(y))
          return [...draft.content.grounds].find(([, ground]) => ground.code === code)?.[0]
        }),
    },
    scenery: objects('scenery', (scenery: NewScenery) => placeScenery(draft, scenery)),
    spawns: objects('spawns', (spawn: NewSpawn) => placeSpawn(draft, spawn)),
    areas: objects('areas', (value: ObjectOf<'areas'>) => ({ op: 'put', collection: 'areas', id: randomId(), value })),
    routes: objects('routes', (value: ObjectOf<'routes'>) => ({
      op: 'put',
      collection: 'routes',
      id: randomId(),
      value,
    })),
    checkpoints: {
      make: (name) => inTurn(async () => (await restores.checkpoint(name)).id),
      list: (page) => inTurn(() => restores.list(page)),
      restore: (id, scope) => inTurn(() => restores.restore(`checkpoint:${id}`, scope)),
      takeBack: (id) => inTurn(() => restores.takeBack(id)),
    },
    undo: () => inTurn(() => carriedOut(history.undo())),
    redo: () => inTurn(() => carriedOut(history.redo())),
    async saved() {
      await queue
      await session.saved().finally(() => session.discardRefused())
    },
    disconnect: () => session.disconnect(),
    async connect() {
      session.reconnect()
      await session.synced()
    },
    async close() {
      closed = true
      await queue
      await session.settled()
      session.close()
    },
  }
}
