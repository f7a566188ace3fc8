import type { RemoteStep } from '../draft/history'
import { readLandRecord } from '../draft/land-record'
import type { Reshaped } from '../draft/reshape'
import type { Growth } from '../world/landscape/growth'
import type { Recipe } from '../world/landscape/recipe'
import type { DraftSession } from './draft-session'
import { requestEdit } from './request-edit'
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

  private send(call: string, body?: object): Promise<Reshaped> {
    return requestEdit(
      this.session,
      () => this.studio.json<Reshaped>('POST', this.pathTo(call), body),
      ({ revision }) => readLandRecord(this.session.draft.doc).revision >= revision,
    )
  }
}
