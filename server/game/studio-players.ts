import { z } from 'zod'
import { ApiError, type Studio } from '../../engine/client/studio'
import { savedPlayerSchema, type SavedPlayer } from '../../engine/game/play/players'
import { randomId } from '../../engine/world/ids'
import { Signal } from '../../engine/world/signal'
import { HOSTED_ELSEWHERE, LEASES_LOST, type Enrolment, type Exchange, type ExchangeAnswer } from '../fleet/protocol'
import { log } from '../log'
import type { PlayerExchange, PlayerGrants, PlayerStore } from './sources'
import { StoredFile } from './stored-file'

const PATIENCE_MS = 10_000
/** The first is the one that the studio knew, and the last are those that it may have come to know. */
const MOST_RUNS = 100

const journalSchema = z.object({
  runs: z.array(z.string()),
  revision: z.int(),
  held: z.array(z.tuple([z.string(), savedPlayerSchema.nullish()])),
})
type Journal = z.infer<typeof journalSchema>

export interface StudioPlayersOptions extends Pick<Enrolment, 'url' | 'capacity'> {
  studio: Studio
  /** This server's, under the studio's API. */
  path: string
  journalFile: string
}

/** A server's run as the studio knows it, and the players that it leases. They go to disk before they go to the studio. */
export class StudioPlayers implements PlayerStore {
  readonly lost = new Signal()
  readonly kept: ReadonlyMap<string, SavedPlayer | undefined>
  private run = randomId()
  private resumes: string[]
  private revision: number
  private sequence = 0
  private enrolled?: Promise<void>
  private failing = false
  private retired = false

  private constructor(
    private readonly options: StudioPlayersOptions,
    private readonly journal: StoredFile<Journal>,
    earlier: Journal | undefined,
  ) {
    this.kept = new Map(earlier?.held.map(([id, player]) => [id, player ?? undefined]))
    this.resumes = (earlier?.runs ?? []).filter((_, index, { length }) => index === 0 || index > length - MOST_RUNS)
    this.revision = earlier?.revision ?? 0
  }

  static async open(options: StudioPlayersOptions): Promise<StudioPlayers> {
    const journal = new StoredFile(options.journalFile, journalSchema)
    const players = new StudioPlayers(options, journal, await journal.read())
    await players.record(players.kept)
    return players
  }

  async exchange({ held, changed, claims }: PlayerExchange): Promise<PlayerGrants> {
    if (this.retired) throw new Error('This server has stopped.')
    const { run } = this
    if (changed.size > 0) this.revision++
    await this.record(held)
    if (run !== this.run) return { granted: [] }
    const body: Omit<Exchange, 'run'> = {
      sequence: ++this.sequence,
      revision: this.revision,
      held: [...held].map(([id, player]) => (changed.has(id) ? { id, player } : { id })),
      claims,
    }
    this.failing = true
    const answer = await this.call<ExchangeAnswer>('players', body)
    this.failing = false
    const granted = answer.granted.flatMap(({ id, player }) => {
      const { data, error } = savedPlayerSchema.nullable().safeParse(player)
      if (error) log.error({ player: id, err: error }, 'A saved player cannot be read, and is left as it is')
      return error ? [] : { id, player: data }
    })
    return { ...answer, granted }
  }

  /** Speaks as this run, enrolling it first if need be. */
  async call<Answer>(path: string, body: object, abort?: AbortSignal): Promise<Answer> {
    const { run } = this
    const wait = new AbortController()
    const timer = setTimeout(() => wait.abort(), PATIENCE_MS)
    abort?.addEventListener('abort', () => wait.abort())
    try {
      await (this.enrolled ??= this.enrol())
      return await this.options.studio.json('POST', `${this.options.path}/${path}`, { ...body, run }, wait.signal)
    } catch (error) {
      const lost = error instanceof ApiError && [LEASES_LOST, HOSTED_ELSEWHERE].includes(error.status)
      if (lost && run === this.run && !this.retired) await this.startAfresh(error)
      throw error
    } finally {
      clearTimeout(timer)
    }
  }

  /** Once everyone has been let go. The journal stays unless the studio has heard `farewell`. */
  async retire(farewell: () => Promise<unknown>): Promise<void> {
    this.retired = true
    await farewell().then(
      () => this.journal.write(undefined),
      () => undefined,
    )
  }

  private async enrol(): Promise<void> {
    const { studio, path, url, capacity } = this.options
    const enrolment: Enrolment = { run: this.run, resumes: this.resumes, revision: this.revision, url, capacity }
    try {
      await studio.json('PUT', path, enrolment, AbortSignal.timeout(PATIENCE_MS))
      this.resumes = []
    } catch (error) {
      this.enrolled = undefined
      throw error
    }
  }

  private startAfresh({ message }: ApiError): Promise<void> {
    log.warn({ reason: message }, 'This server has lost its players, who go back to their last save')
    Object.assign(this, { run: randomId(), resumes: [], revision: 0, sequence: 0, enrolled: undefined })
    this.lost.emit()
    return this.record(new Map())
  }

  private record(held: PlayerExchange['held']): Promise<void> {
    // Only while the studio is out of reach is this the one copy, and worth waiting on the disk for.
    return this.journal.write(
      { runs: [...this.resumes, this.run], revision: this.revision, held: [...held] },
      this.failing,
    )
  }
}
