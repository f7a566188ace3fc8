import type { DraftSession } from '../client/draft-session'
import { RestoreRequests, type CheckpointInfo } from '../client/restore-requests'
import type { Undone } from '../draft/history'
import { placeScenery, placeSpawn, type NewScenery, type NewSpawn } from '../draft/objects'
import { changeSettings } from '../draft/settings-edits'
import { settingsOf, type ObjectOf } from '../world/content'
import type { Box } from '../world/coordinates'
import { randomId } from '../world/ids'
import type { Restored, RestoreScope } from '../world/restore-scope'
import type { Settings } from '../world/settings'
import { scriptCatalog, type ScriptCatalog } from './script-catalog'
import { checkFields, ScriptContext } from './script-context'
import { scriptEntries, type ScriptEntries } from './script-entries'
import { importMap, type ImportedMap, type MapImport } from './script-imports'
import { scriptObjects, type Changed, type ScriptObjects } from './script-objects'
import { scriptProblems, type ScriptProblems } from './script-problems'
import { scriptTerrain, type ScriptTerrain } from './script-terrain'
import { scriptTools, type ScriptTools } from './script-tools'

export interface ScriptCheckpoints {
  /** With every edit that I have made. Resolves with its id. */
  make(name: string): Promise<string>
  /** This draft's, newest first. `before` is the id of the last one that I already have. */
  list(page?: { before?: string; limit?: number }): Promise<CheckpointInfo[]>
  /** From a checkpoint's id, or a ref such as `release:3`. The whole world, unless a region or objects are named. */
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
  readonly catalog: ScriptCatalog
  readonly layers: ScriptEntries<'layers'>
  readonly claims: ScriptEntries<'claims'>
  readonly settings: { get(): Settings; update(fields: Changed<Settings>): Promise<void> }
  readonly tools: ScriptTools
  readonly checkpoints: ScriptCheckpoints
  readonly problems: ScriptProblems
  /** Lands a heightmap, a map or a world folder in this draft, as one undo step. */
  importMap(request: MapImport): Promise<ImportedMap>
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

/** The draft as scripts see it: each call is one undo step, made by the same code as the editor's tools. */
export function scriptDraft(session: DraftSession): ScriptDraft {
  const { draft, history } = session
  const context = new ScriptContext(session)
  const { turns } = context
  const restores = new RestoreRequests(session, (notice) => (context.refusal = notice))

  /** A step that the studio carries out has its answer before the next call begins. */
  function carriedOut(undone: Undone | undefined): Undone | undefined | Promise<Undone> {
    if (!undone?.outcome) return undone
    const { outcome, ...rest } = undone
    return outcome.then((result) => (result === 'done' ? rest : Promise.reject(new Error(context.refusal))))
  }

  const shapes = <Name extends 'areas' | 'routes'>(collection: Name): ScriptObjects<ObjectOf<Name>, ObjectOf<Name>> =>
    scriptObjects(context, collection, (value: ObjectOf<Name>) => ({ op: 'put', collection, id: randomId(), value }))

  return {
    get bounds() {
      return { ...draft.terrain.bounds }
    },
    terrain: scriptTerrain(context),
    scenery: scriptObjects(context, 'scenery', (scenery: NewScenery) => placeScenery(draft, scenery)),
    spawns: scriptObjects(context, 'spawns', (spawn: NewSpawn) => placeSpawn(draft, spawn)),
    areas: shapes('areas'),
    routes: shapes('routes'),
    catalog: scriptCatalog(context),
    layers: scriptEntries(context, 'layers'),
    claims: scriptEntries(context, 'claims'),
    settings: {
      get: () => ({ ...settingsOf(draft.content) }),
      update: (fields) =>
        turns.take(() => {
          checkFields('settings', fields)
          context.change('Change the settings', [changeSettings(draft, fields)])
        }),
    },
    tools: scriptTools(context),
    checkpoints: {
      make: (name) => turns.take(async () => (await restores.checkpoint(name)).id),
      list: (page) => turns.take(() => restores.list(page)),
      restore: (id, scope) => turns.take(() => restores.restore(id.includes(':') ? id : `checkpoint:${id}`, scope)),
      takeBack: (id) => turns.take(() => restores.takeBack(id)),
    },
    problems: scriptProblems(context),
    importMap: (request) => turns.take(() => importMap(context, restores, request)),
    undo: () => turns.take(() => carriedOut(history.undo())),
    redo: () => turns.take(() => carriedOut(history.redo())),
    async saved() {
      await turns.allTaken()
      await session.saved().finally(() => session.discardRefused())
    },
    disconnect: () => session.disconnect(),
    async connect() {
      session.reconnect()
      await session.synced()
    },
    async close() {
      turns.close()
      await turns.allTaken()
      await session.settled()
      session.close()
    },
  }
}
