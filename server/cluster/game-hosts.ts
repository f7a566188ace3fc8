import type { Database } from '../database/database'
import type { ChannelRef } from '../fleet/fleet'
import { HOSTED_ELSEWHERE, STUDIO_SERVER } from '../fleet/protocol'
import { HttpError } from '../http-error'

export interface GameHost {
  id: string
  url: string
  stopping: boolean
}

export const gamePath = ({ worldId, channel }: ChannelRef): string => `/game/${worldId}/${channel}`

/** Which node's game server has each channel and shared playtest: the first that was asked for it, for as long as it lives. */
export class GameHosts {
  /** When a host dies, all its players ask at once. */
  private readonly asking = new Map<string, Promise<GameHost | undefined>>()

  constructor(
    private readonly db: Database,
    private readonly nodeId: string,
  ) {}

  /** This node becomes the host if there is none. It cannot while it is stopping, or has been given up for dead. */
  claim(path: string): Promise<GameHost | undefined> {
    const host = this.asking.get(path) ?? this.findOrTake(path).finally(() => this.asking.delete(path))
    this.asking.set(path, host)
    return host
  }

  async requireOwn(path: string): Promise<void> {
    const host = await this.claim(path)
    if (!host) throw new HttpError(503, 'This node cannot host a game now.')
    if (host.id !== this.nodeId) throw new HttpError(HOSTED_ELSEWHERE, 'Another node hosts this game.')
  }

  /** Once its game server has stopped. */
  async releaseAll(): Promise<void> {
    await this.db.hostedGame.deleteMany({ where: { nodeId: this.nodeId } })
  }

  /** Their servers ended with their nodes, through no fault of any release. They keep their leases. */
  async markOrphansStopped(): Promise<void> {
    await this.db.$executeRaw`
      UPDATE "GameServer" SET state = 'stopped' WHERE "keyId" IS NULL AND state <> 'stopped'
      AND NOT EXISTS (SELECT FROM "HostedGame" WHERE path = '/game/' || "worldId" || '/' || channel)`
  }

  private async findOrTake(path: string): Promise<GameHost | undefined> {
    const { db, nodeId } = this
    const find = async (): Promise<GameHost | undefined> =>
      (await db.$queryRaw<GameHost[]>`
        SELECT id, url, stopping FROM "Node" JOIN "HostedGame" ON "nodeId" = id WHERE path = ${path}`)[0] // prettier-ignore
    const host = await find()
    if (host) return host
    // A trial that the last host had begun starts again, where it would otherwise count as a death.
    await db.$executeRaw`
      WITH taken AS (
        INSERT INTO "HostedGame" (path, "nodeId") SELECT ${path}, id FROM "Node" WHERE id = ${nodeId} AND NOT stopping
        ON CONFLICT DO NOTHING RETURNING path)
      UPDATE "Rollout" SET server = NULL, run = NULL, "runningSince" = NULL FROM taken
      WHERE state = 'trying' AND server = ${STUDIO_SERVER} AND taken.path = '/game/' || "worldId" || '/' || channel`
    return find()
  }
}
