import type { SeenEntity } from '../game/protocol'
import type { GameSession } from './game-session'

export type ScriptEntity = Pick<SeenEntity, 'id' | 'kind' | 'name' | 'x' | 'y' | 'width' | 'height'> & {
  player: boolean
  /** Whether it is this player. */
  self: boolean
}

export interface ScriptPlayer {
  readonly position: { x: number; y: number }
  /** The release that the server is running. */
  readonly version: number
  readonly connected: boolean
  /**
   * Resolves when the player stops: with true on that tile, or with false where it is out of reach, as near as the
   * player could get. Rejects if the connection is lost.
   */
  walkTo(x: number, y: number): Promise<boolean>
  /** What this player sees. */
  entities(): ScriptEntity[]
  close(): Promise<void>
}

export function scriptPlayer(session: GameSession): ScriptPlayer {
  const { client } = session
  let lastSeen = client.self!
  client.changed.listen(() => (lastSeen = client.self ?? lastSeen))
  return {
    get position() {
      return { x: lastSeen.x, y: lastSeen.y }
    },
    get version() {
      return client.release!.version
    },
    get connected() {
      return session.connected
    },
    async walkTo(x, y) {
      if (!(Math.abs(x) < 2 ** 31 && Math.abs(y) < 2 ** 31)) throw new RangeError(`(${x}, ${y}) is not a tile.`)
      const arrived = await client.walkTo(x, y)
      if (!session.connected) throw new Error('The connection to the game server is closed.')
      return arrived
    },
    entities: () =>
      [...client.entities.values()].map((entity) => {
        const { id, kind, name, x, y, width, height } = entity
        return { id, kind, name, player: entity.sort === 'player', x, y, width, height, self: entity === client.self }
      }),
    close: () => session.close(),
  }
}
