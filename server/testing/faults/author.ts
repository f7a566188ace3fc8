import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { DraftSession } from '../../../engine/client/draft-session'
import { MemoryDraftStore } from '../../../engine/client/draft-store'
import { scriptDraft, type ScriptDraft } from '../../../engine/script/script-draft'
import { seededRandom, type Random } from '../../../engine/world/random'
import { signedConnection } from '../../signed-connection'
import { LEDGER_SIDE, type Entry, type Ledger } from './ledger'
import { dial, TcpProxy, type Pipe } from './tcp-proxy'
import { Violation, waitFor } from './wait'

const MEAN_PAUSE_MS = 60
const MOST_OBJECTS = 20

export interface AuthorOptions {
  name: string
  seed: number
  ledger: Ledger
  world: string
  token: string
  /** Of any node, as a load balancer would choose. */
  pickPort(): number
}

/** Edits without pause on the real client, through a proxy of its own, and enters what it does in the ledger. */
export class Author {
  readonly name: string
  readonly proxy: TcpProxy
  session!: DraftSession
  script!: ScriptDraft
  /** How many edits it has made. */
  made = 0
  resting = true
  /** Its newest connection to the draft, and all that it has sent on it. */
  private link?: { pipe: Pipe; sent: Buffer[] }
  private readonly random: Random
  private readonly unsaved: Entry[] = []
  private readonly objects = new Map<string, number>()
  private gone = false
  private failure?: unknown

  private constructor(private readonly options: AuthorOptions) {
    this.name = options.name
    this.random = seededRandom(options.seed)
    this.proxy = new TcpProxy(options.pickPort, (pipe) => {
      pipe.onRequest = (data) => {
        if (data.toString('latin1', 0, 10) === 'GET /sync/') this.link = { pipe, sent: [] }
        if (this.link?.pipe === pipe) this.link.sent.push(data)
      }
    })
  }

  static async join(options: AuthorOptions): Promise<Author> {
    const author = new Author(options)
    await author.proxy.start()
    const connection = signedConnection(`http://127.0.0.1:${author.proxy.port}`, options.token)
    try {
      author.session = await DraftSession.open({ ...connection, draft: options.world, store: new MemoryDraftStore() })
    } catch (error) {
      author.proxy.stop()
      throw error
    }
    author.script = scriptDraft(author.session)
    author.session.changed.listen(() => author.noteSaved())
    author.work().catch((error: unknown) => (author.failure = error))
    return author
  }

  /** How many of its edits it has been told are saved. */
  get saved(): number {
    const { status } = this.session
    if (this.failure) throw this.failure
    if (status.state === 'refused') throw new Violation(`The studio refused ${this.name}: ${status.reason}`)
    return this.made - this.unsaved.length
  }

  /** Resolves once an edit has been saved over it. */
  async connection(): Promise<Pipe> {
    const { made } = this
    await waitFor(`${this.name} to be connected`, () => this.saved > made && !this.link!.pipe.client.destroyed)
    return this.link!.pipe
  }

  /** Opens a second connection, which says all that the first has said and goes on saying. Returns what ends it. */
  async duplicate(): Promise<() => void> {
    await this.connection()
    const { pipe, sent } = this.link!
    const twin = dial(this.options.pickPort())
    twin.write(sent[0])
    const [answer] = await once(twin, 'data')
    if (!String(answer).startsWith('HTTP/1.1 101')) throw new Violation(`A second connection got ${answer}`)
    twin.resume().write(Buffer.concat(sent.slice(1)))
    pipe.client.on('data', (data: Buffer) => twin.writable && twin.write(data))
    return () => twin.end()
  }

  /** Its journal goes with it, so only the studio can have its edits. */
  vanish(): void {
    this.gone = true
    this.proxy.stop()
    this.session.close()
  }

  private async work(): Promise<void> {
    for (; !this.gone; await sleep(2 * MEAN_PAUSE_MS * this.random())) {
      if (this.resting) continue
      const entry = await this.edit()
      this.options.ledger.entries.push(entry)
      this.unsaved.push(entry)
      this.made++
    }
  }

  private async edit(): Promise<Entry> {
    const { name: author, objects, random, script } = this
    if (random() < 0.6) {
      const corner = this.options.ledger.nextCorner()
      await script.terrain.raise({ x: corner % LEDGER_SIDE, y: Math.floor(corner / LEDGER_SIDE), radius: 1, metres: 1 })
      return { author, corner }
    }
    const [object, x] = [...objects][Math.floor(random() * MOST_OBJECTS)] ?? []
    if (object === undefined) {
      const placed = await script.scenery.place({ kind: 'oak', x: 1, y: 1 + Math.floor(random() * 40) })
      objects.set(placed, 1)
      return { author, object: placed, x: 1 }
    }
    if (random() < 0.3) {
      await script.scenery.remove(object)
      objects.delete(object)
      return { author, object }
    }
    await script.scenery.update(object, { x: x + 1 })
    objects.set(object, x + 1)
    return { author, object, x: x + 1 }
  }

  /** Receipts come in order, so all but the newest few have had one. */
  private noteSaved(): void {
    if (this.gone) return
    for (const left = this.session.unsavedEdits.length; this.unsaved.length > left;) this.unsaved.shift()!.saved = true
  }
}
