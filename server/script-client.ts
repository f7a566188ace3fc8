import { DraftSession } from '../engine/client/draft-session'
import { MemoryDraftStore } from '../engine/client/draft-store'
import { GameSession } from '../engine/client/game-session'
import { ONLY_GAME, requestPass } from '../engine/client/guest'
import { Studio } from '../engine/client/studio'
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

export interface GuestAccess {
  /** Of a studio, or of a server that runs a build file. The latter needs no `world`. */
  url: string
  world?: string
  /** A name makes a new guest, and a pass brings one back. Both together rename that one. */
  guest: { name?: string; pass?: string }
}

/** Joins the game on a channel, `live` unless another is named, and resolves when the player is in the world. */
export async function joinGame(
  access: (StudioAccess | GuestAccess) & { channel?: string },
): Promise<ScriptPlayer & { /** A guest's, to come back with. */ pass?: string }> {
  const game = { world: access.world ?? ONLY_GAME.world, channel: access.channel ?? 'live' }
  if (!('guest' in access)) return scriptPlayer(await GameSession.join({ ...connectionTo(access), ...game }))

  const { url, guest } = access
  if (typeof url !== 'string' || !url) throw new TypeError('“url” is missing.')
  const pass =
    guest?.name === undefined ? guest?.pass : await requestPass(new Studio(url), game, guest.name, guest.pass)
  if (!pass) throw new TypeError('“guest” needs a name, or a pass.')
  const session = await GameSession.join({ ...signedConnection(url, pass), ...game, guest: true })
  return Object.assign(scriptPlayer(session), { pass })
}
