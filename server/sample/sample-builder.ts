import { once } from 'node:events'
import { randomId } from '../../engine/world/ids'
import { defaultRecipe } from '../../engine/world/landscape/recipe'
import type { Principal } from '../accounts/gate'
import { hashSecret, newSecret } from '../accounts/secrets'
import { TryLater } from '../background/jobs'
import type { Sample } from '../database/generated/client'
import { messageOf } from '../operator-error'
import type { Services } from '../services'
import { eraseWorld } from '../worlds/bin'
import { createWorld } from '../worlds/create-world'
import { runSampleScript } from './run-script'
import { STILL_WANTED } from './samples'

const BOUNDS = { x: 0, y: 0, width: 256, height: 192 }
const MOST_FAILURES = 3
const STOPPING = 'This node is stopping.'

/**
 * Each attempt builds in a new world, which only its own token can see. The row names the latest attempt, and only that
 * one can finish, so a job that runs twice, or again after a crash, still leaves one whole island.
 */
export class SampleBuilder {
  private readonly started = new AbortController()
  private readonly stopped = new AbortController()

  constructor(
    private readonly services: Services,
    private readonly url: string,
  ) {}

  /** Once the API answers, since the script calls it. */
  start(): void {
    this.started.abort()
  }

  stop(): void {
    this.stopped.abort()
  }

  async build(id: string): Promise<void> {
    if (!this.started.signal.aborted) await once(this.started.signal, 'abort')
    if (this.stopped.signal.aborted) throw new TryLater(STOPPING)
    const { db } = this.services
    const sample = await db.sample.findUnique({ where: { id } })
    if (!sample) return
    const attempt = randomId()
    const claim = { id, attempt: sample.attempt, ...STILL_WANTED }
    const claimed = await db.sample.updateMany({ where: claim, data: { attempt, step: null } })
    if (sample.attempt) await this.discard(sample.attempt)
    if (claimed.count === 0) return
    const mine = { id, attempt, ...STILL_WANTED }
    try {
      const access = { url: this.url, world: attempt, token: await this.makeEmptyWorld(sample, attempt) }
      const noteStep = async (step: string): Promise<void> =>
        void (await db.sample.update({ where: mine, data: { step } }))
      await runSampleScript(access, noteStep, this.stopped.signal)
      await this.handOver(sample, attempt)
    } catch (error) {
      if (this.stopped.signal.aborted) throw new TryLater(STOPPING)
      await this.discard(attempt)
      const failures = sample.failures + 1
      const data = { failures, error: failures < MOST_FAILURES ? null : messageOf(error) }
      // Otherwise it was cancelled, or another attempt has taken over.
      if ((await db.sample.updateMany({ where: mine, data })).count > 0) throw error
    }
  }

  /** Resolves with a token for it. */
  private async makeEmptyWorld({ name }: Sample, worldId: string): Promise<string> {
    const { services } = this
    const script = { id: randomId(), name: 'Sample script', worldId, role: 'publisher' } as const
    const creator: Principal = { kind: 'world-token', ...script }
    const first = await services.background.run('firstDraft', worldId, {
      recipe: defaultRecipe('flat', 1),
      bounds: BOUNDS,
    })
    await createWorld(services, creator, { id: worldId, name, reason: 'generation', unfinished: true }, first)
    const token = `wl_${newSecret()}`
    await services.db.token.create({ data: { ...script, secretHash: hashSecret(token) } })
    return token
  }

  private async handOver({ id, ownerId }: Sample, worldId: string): Promise<void> {
    await this.services.db.$transaction(async (tx) => {
      await tx.sample.update({ where: { id, attempt: worldId, ...STILL_WANTED }, data: { ended: true } })
      await tx.world.update({ where: { id: worldId }, data: { unfinished: false, tokens: { deleteMany: {} } } })
      // The administrator's token is no user.
      if (await tx.user.count({ where: { id: ownerId } }))
        await tx.member.create({ data: { worldId, userId: ownerId, role: 'owner' } })
    })
  }

  private async discard(worldId: string): Promise<void> {
    const { db, rooms } = this.services
    const draft = await db.draft.findFirst({ where: { id: worldId, world: { unfinished: true } } })
    if (draft) await rooms.evict(draft, 'This copy of the sample has been given up.')
    await eraseWorld(this.services, worldId, { unfinished: true })
  }
}
