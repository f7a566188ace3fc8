import type { RemoteStep } from '../draft/history'
import { hasRestore } from '../draft/restore-record'
import type { Restored, RestoreScope } from '../world/restore-scope'
import type { DraftSession } from './draft-session'
import { requestEdit } from './request-edit'
import { ApiError } from './studio'

export interface CheckpointInfo {
  id: string
  /** The id of the draft that it was made of, which may have been deleted since. */
  draft: string
  name: string
  /** Why it was made. All but `named` ones are thinned with age. */
  reason: 'named' | 'timer' | 'import' | 'generation' | 'merge' | 'restore' | 'release' | 'review' | 'branch'
  /** Of its exact content. */
  hash: string
  author: string | null
  createdAt: string
}

/** Asks the studio to checkpoint or restore a draft. Each restore is one undo step. */
export class RestoreRequests {
  constructor(
    private readonly session: DraftSession,
    /** Hears why an undo or a redo did not happen. */
    private readonly tell: (notice: string) => void,
  ) {}

  /** With all my edits in it. */
  checkpoint(name: string, reason: 'named' | 'import' = 'named'): Promise<CheckpointInfo> {
    const body = { name, reason, draft: this.session.info.id }
    return requestEdit(
      this.session,
      () => this.session.studio.json('POST', this.pathTo('checkpoints'), body),
      () => true,
    )
  }

  list({ before, limit }: { before?: string; limit?: number } = {}): Promise<CheckpointInfo[]> {
    const query = new URLSearchParams({
      draft: this.session.info.id,
      ...(before && { before }),
      ...(limit && { limit: String(limit) }),
    })
    return this.session.studio.json('GET', this.pathTo(`checkpoints?${query}`))
  }

  /** `from` is `checkpoint:<id>`, `release:<version>` or `draft:<id>`. */
  restore(from: string, scope: RestoreScope = {}): Promise<Restored> {
    return this.replace('Restore', () => this.post('restores', { ...scope, from, draft: this.session.info.id }))
  }

  /** Makes one undo step of any request that replaces content and can be taken back. */
  async replace<Answer extends Pick<Restored, 'id'>>(label: string, ask: () => Promise<Answer>): Promise<Answer> {
    const answer = await this.arrived(ask)
    if (answer.id) this.adopt(label, answer.id)
    return answer
  }

  /** Makes the next undo take back something that has replaced content already. */
  adopt(label: string, id: string): void {
    this.session.history.record(label, this.stepFrom(label, id))
  }

  takeBack(id: string): Promise<Restored> {
    return this.arrived(() => this.post(`restores/${encodeURIComponent(id)}/take-back`))
  }

  /** A redo takes back the take-back. */
  private stepFrom(label: string, first: string): RemoteStep {
    let latest = first
    return async (direction) => {
      try {
        const { id } = await this.takeBack(latest)
        if (!id) throw new ApiError(409, 'All that it changed has been changed again since.')
        latest = id
        return 'done'
      } catch (error) {
        this.tell(`The ${label.toLowerCase()} was not ${direction}ne. ${(error as Error).message}`)
        return error instanceof ApiError && error.status === 409 ? 'refused' : 'failed'
      }
    }
  }

  private pathTo(call: string): string {
    return `/worlds/${this.session.info.world}/${call}`
  }

  private post(call: string, body?: object): Promise<Restored> {
    return this.session.studio.json('POST', this.pathTo(call), body)
  }

  private arrived<Answer extends Pick<Restored, 'id'>>(ask: () => Promise<Answer>): Promise<Answer> {
    return requestEdit(this.session, ask, ({ id }) => !id || hasRestore(this.session.draft.doc, id))
  }
}
