import { DraftSession } from '../engine/client/draft-session'
import { MemoryDraftStore } from '../engine/client/draft-store'
import { GameSession } from '../engine/client/game-session'
import { findDraftId, scriptBranches, type ScriptBranches } from '../engine/script/script-branches'
import { scriptDraft, type ScriptDraft } from '../engine/script/script-draft'
import { scriptPlayer, type ScriptPlayer } from '../engine/script/script-player'
import { signedConnection } from './signed-connection'

export type { ScriptActionName, ScriptToolName } from '../engine/script/script-tools'
export type { ToolOptions } from '../engine/tools/options'
export type { ScriptBranches, ScriptDraft, ScriptPlayer }

export interface StudioAccess {
  /** Such as `http://127.0.0.1:3000`. */
  url: string
  token: string
  /** The world's id. */
  world: string
}

function connectionTo(access: StudioAccess): ReturnType<typeof signedConnection> {
  for (const name of ['url', 'token', 'world'] as const)
    if (typeof access[name] !== 'string' || !access[name]) throw new TypeError(`“${name}” is missing.`)
  return signedConnection(access.url, access.token)
}

/** Opens a world's main draft, or a branch by its name or id, and resolves when it is connected and up to date. */
export async function openDraft(access: StudioAccess & { branch?: string }): Promise<ScriptDraft & ScriptBranches> {
  const connection = connectionTo(access)
  const { world, branch } = access
  const session = await DraftSession.open({
    ...connection,
    draft: branch === undefined ? world : await findDraftId(connection.studio, world, branch),
    store: new MemoryDraftStore(),
  })
  await session.synced().catch((error: unknown) => {
    session.close()
    throw error
  })
  const draft = scriptDraft(session)
  return Object.assign(draft, scriptBranches(session, connection.studio, draft))
}

/** Joins the game on a channel, `live` unless another is named, and resolves when the player is in the world. */
export async function joinGame(access: StudioAccess & { channel?: string }): Promise<ScriptPlayer> {
  return scriptPlayer(
    await GameSession.join({ ...connectionTo(access), world: access.world, channel: access.channel ?? 'live' }),
  )
}
