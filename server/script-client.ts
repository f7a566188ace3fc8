import { DraftSession } from '../engine/client/draft-session'
import { MemoryDraftStore } from '../engine/client/draft-store'
import { GameSession } from '../engine/client/game-session'
import { scriptDraft, type ScriptDraft } from '../engine/client/script-draft'
import { scriptPlayer, type ScriptPlayer } from '../engine/client/script-player'
import { signedConnection } from './signed-connection'

export type { ScriptDraft, ScriptPlayer }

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

/** Opens a world's draft, and resolves when it is connected and up to date. */
export async function openDraft(access: StudioAccess): Promise<ScriptDraft> {
  const session = await DraftSession.open({
    ...connectionTo(access),
    draft: access.world,
    store: new MemoryDraftStore(),
  })
  await session.synced().catch((error: unknown) => {
    session.close()
    throw error
  })
  return scriptDraft(session)
}

/** Joins the game on a channel, `live` unless another is named, and resolves when the player is in the world. */
export async function joinGame(access: StudioAccess & { channel?: string }): Promise<ScriptPlayer> {
  return scriptPlayer(
    await GameSession.join({ ...connectionTo(access), world: access.world, channel: access.channel ?? 'live' }),
  )
}
