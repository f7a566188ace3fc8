import { isDeepStrictEqual } from 'node:util'
import * as Y from 'yjs'
import type { Hash } from '../../../engine/world/blobs'
import { seededRandom, type Random } from '../../../engine/world/random'
import type { Queries } from '../../database/database'
import { Author } from './author'
import type { Deployment } from './deployment'
import { Ledger, WORLD } from './ledger'
import { checkBlobs, checkReleases, contentOf, readDraft } from './stored-world'
import { Violation, waitFor } from './wait'

const AUTHORS = 3
const FAULTS_NAMED = 5

/** A world on a deployment, the authors who are at work in it, and the checks on both. */
export class Scene {
  readonly ledger = new Ledger()
  readonly random: Random
  authors: Author[] = []
  world = ''
  /** How many have come so far. */
  joined = 0
  /** The publications that the studio has said it will make. */
  readonly promised: string[] = []
  private readonly named = new Map<Hash, Hash[]>()
  /** Apart, since how often it is drawn from depends on timing. */
  private readonly balance: Random

  constructor(
    readonly deployment: Deployment,
    private readonly seed: number,
  ) {
    this.random = seededRandom(seed)
    this.balance = seededRandom(~seed)
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(this.random() * choices.length)]
  }

  async open(): Promise<void> {
    this.world = (await this.deployment.nodes[0].api('POST', '/worlds', { name: 'Faults', ...WORLD })).body.id
    await this.carryOn()
  }

  /** Someone who is none of the authors, and is not set to work. */
  visit(name = 'a visitor', seed = 0): Promise<Author> {
    const { ledger, world, deployment } = this
    const { nodes, token } = deployment
    const pickPort = (): number => nodes[Math.floor(this.balance() * nodes.length)].port
    return Author.join({ name, seed, ledger, world, token, pickPort })
  }

  async join(): Promise<void> {
    const number = this.joined + 1
    const author = await this.visit(`author ${number}`, this.seed * 1000 + number)
    author.resting = false
    this.authors.push(author)
    this.joined = number
  }

  dismiss(author: Author): void {
    author.vanish()
    this.authors = this.authors.filter((other) => other !== author)
  }

  /** Until `carryOn`, whoever loses their connection gets no other. */
  shutOut(): void {
    for (const { proxy } of this.authors) proxy.shut = true
  }

  /** Resolves when the authors have made that many more edits between them. */
  async edits(count: number): Promise<void> {
    const target = this.ledger.entries.length + count
    await waitFor('the authors to edit', () => this.ledger.entries.length >= target)
  }

  /** Lets everyone back in, and resolves when each has had a new edit saved, and so all their earlier ones. */
  async carryOn(hurry = true): Promise<void> {
    for (const { proxy, session } of this.authors) {
      proxy.shut = false
      if (hurry && session.offline) session.reconnect()
    }
    await waitFor('a newcomer to get in', async () => {
      if (this.authors.length < AUTHORS) await this.join().catch(() => undefined)
      return this.authors.length >= AUTHORS
    })
    await Promise.all(this.authors.map((author) => author.connection()))
  }

  /** From Postgres alone. */
  async audit(): Promise<void> {
    const { world, ledger } = this
    const saved = ledger.saved()
    const faults = await this.atOneMoment(async (tx) => {
      const draft = await readDraft(tx, world)
      const missing = await checkBlobs(tx, world, draft, this.named)
      return [...missing, ...ledger.check(await contentOf(draft), saved), ...(await checkReleases(tx, world))]
    })
    const more = faults.length > FAULTS_NAMED ? `; and ${faults.length - FAULTS_NAMED} more` : ''
    if (faults.length > 0) throw new Violation(`In Postgres, ${faults.slice(0, FAULTS_NAMED).join('; ')}${more}.`)
  }

  /** The authors rest until all is saved and published, and every copy is the same as Postgres's. */
  async settle(): Promise<void> {
    const { authors, world: worldId, deployment } = this
    const { publication } = deployment.db
    await waitFor(
      'a publication to end',
      async () => !(await publication.count({ where: { worldId, state: 'waiting' } })),
      50,
    )
    if ((await publication.count({ where: { id: { in: this.promised } } })) < this.promised.length)
      throw new Violation('A publication that the studio had accepted is lost.')

    for (const author of authors) author.resting = true
    await waitFor('all edits to be saved', () => authors.every(({ saved, made }) => saved === made))
    let apart: string[] = []
    const agree = async (tx: Queries): Promise<boolean> => {
      const stored = await readDraft(tx, worldId)
      const content = await contentOf(stored)
      apart = []
      for (const { name, session } of authors) {
        const same = Y.equalSnapshots(Y.snapshot(session.draft.doc), Y.snapshot(stored.doc))
        if (!same || !isDeepStrictEqual(await contentOf(session.draft).catch(() => undefined), content))
          apart.push(name)
      }
      return apart.length === 0
    }
    await waitFor(
      () => `${apart.join(' and ')} to agree with Postgres`,
      () => this.atOneMoment(agree),
      100,
    )
    for (const author of authors) author.resting = false
  }

  private atOneMoment<T>(read: (tx: Queries) => Promise<T>): Promise<T> {
    return this.deployment.db.$transaction(read, { isolationLevel: 'RepeatableRead' })
  }
}
