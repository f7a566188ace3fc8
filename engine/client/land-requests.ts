import type { RemoteStep } from '../draft/history'
import { readLandRecord } from '../draft/land-record'
import type { Reshaped } from '../draft/reshape'
import type { Growth } from '../world/landscape/growth'
import type { Recipe } from '../world/landscape/recipe'
import type { DraftSession } from './draft-session'
import { ApiError, type Studio } from './studio'

/** Asks the studio to grow or generate a draft's land. Each request is one undo step. */
export class LandRequests {
  constructor(
    private readonly session: DraftSession,
    private readonly studio: Studio,
    /** Hears why an undo or a redo did not happen. */
    private readonly tell: (notice: string) => void,
  ) {}

  grow(growth: Growth): Promise<void> {
    return this.perform('Grow the world', 'grow', growth)
  }

  generate({ landform, ...recipe }: Recipe): Promise<void> {
    return this.perform('Generate the terrain', 'generate', { template: landform, ...recipe })
  }

  /** The share that is done of the request under way. */
  async progress(): Promise<number | undefined> {
    return (await this.studio.json<{ share: number | null }>('GET', this.pathTo('progress'))).share ?? undefined
  }

  private pathTo(call: string): string {
    const { id, world } = this.session.info
    return `/worlds/${world}/terrain/${call}${id === world ? '' : `?draft=${id}`}`
  }

  private async perform(label: string, call: string, body: object): Promise<void> {
    const { step } = await this.send(call, body)
    this.session.history.record(label, (direction) => this.travel(label, step, direction))
  }

  private async travel(label: string, step: string, direction: 'undo' | 'redo'): ReturnType<RemoteStep> {
    try {
      await this.send(`steps/${step}/${direction}`)
      return 'done'
    } catch (error) {
      this.tell(`“${label}” was not ${direction}ne. ${(error as Error).message}`)
      return error instanceof ApiError && error.status === 409 ? 'refused' : 'failed'
    }
  }

  private async send(call: string, body?: object): Promise<Reshaped> {
    const { session } = this
    // My own edits go first, or they would land on ground that they were not made for.
    await session.settled()
    if (session.offline) throw new Error('This needs the studio, and you are offline.')
    const reshaped = await this.studio.json<Reshaped>('POST', this.pathTo(call), body)
    await this.arrivalOf(reshaped.revision)
    // If the blobs fail to arrive, the old ground stays until the next change.
    await session.draft.terrain.catchUp().catch(() => undefined)
    return reshaped
  }

  /** The edit comes by the socket, and may be behind the answer. */
  private arrivalOf(revision: number): Promise<void> {
    const { session } = this
    return new Promise((resolve) => {
      function check(): void {
        if (!session.offline && readLandRecord(session.draft.doc).revision < revision) return
        for (const stop of stops) stop()
        resolve()
      }
      const stops = [session.changed.listen(check), session.draft.changed.listen(check)]
      check()
    })
  }
}
