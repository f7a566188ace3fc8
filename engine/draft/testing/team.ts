import * as Y from 'yjs'
import { flatLandscape } from '../../world/landscape/flat'
import type { Landscape } from '../../world/landscape/landscape'
import { MemoryBlobs } from '../../world/testing/memory-blobs'
import { boundsOf, chunksOfEveryLevel, snapshotOf } from '../../world/testing/snapshots'
import { bake } from '../bake'
import { captureUpdate, encodeDocument, encodeNewDraft, loadDocument } from '../document'
import { Draft } from '../draft'
import type { WorldBlobs } from '../fitting'
import { integrationOrder } from '../integration-order'
import { canIntegrate } from '../update-check'
import { Author } from './author'

/** Authors and their server, with no sockets. Nothing travels until a test says so. */
export class Team {
  readonly authors: Author[] = []

  private constructor(
    readonly server: Y.Doc,
    readonly blobs: MemoryBlobs,
  ) {}

  static async of(count: number, landscape: Landscape = flatLandscape(boundsOf(128))): Promise<Team> {
    const blobs = new MemoryBlobs()
    const team = new Team(loadDocument([encodeNewDraft(await snapshotOf(landscape, blobs))]), blobs)
    while (team.authors.length < count) await team.join()
    return team
  }

  get worldBlobs(): WorldBlobs {
    const { read } = this.blobs
    return { read, has: (hash) => read(hash).then(Boolean, () => false) }
  }

  /** Client ids count up from 1, so concurrent writes are settled the same way in every run: the later to join wins. */
  async join(): Promise<Author> {
    const doc = loadDocument([encodeDocument(this.server)])
    doc.clientID = this.authors.length + 1
    const author = new Author(await Draft.open(doc, this.blobs.read))
    await author.draft.terrain.load(chunksOfEveryLevel(author.draft.terrain.bounds))
    this.authors.push(author)
    return author
  }

  /** The server takes one of an author's edits, unless that builds on one that it lacks. */
  send(author: Author, index = 0): boolean {
    const update = author.online && author.outbox[index]?.update
    if (!update || !canIntegrate(this.server, update)) return false
    author.outbox.splice(index, 1)
    Y.applyUpdate(this.server, update)
    this.relay(update, author)
    return true
  }

  receive(author: Author, index = 0): boolean {
    const update = author.online && author.inbox[index]
    if (!update || !integrationOrder(author.draft.doc, Y.decodeUpdate(update))) return false
    author.inbox.splice(index, 1)
    Y.applyUpdate(author.draft.doc, update)
    return true
  }

  /** Delivers every message to and from those who are online. A bake's blobs are still on their way afterwards. */
  deliver(): void {
    for (const author of this.authors) while (this.send(author));
    for (const author of this.authors) while (this.receive(author));
  }

  async sync(): Promise<void> {
    this.deliver()
    await Promise.all(this.authors.map(({ draft }) => draft.terrain.catchUp()))
  }

  async bake(): Promise<void> {
    this.relay(await bake(this.server, this.blobs.read, this.blobs.write))
  }

  async syncAndBake(): Promise<void> {
    await this.sync()
    await this.bake()
    await this.sync()
  }

  /** Writes to the document as a faulty script might, past every check. */
  async tamper(write: (doc: Y.Doc) => void): Promise<void> {
    this.relay(captureUpdate(this.server, () => write(this.server)))
    await this.sync()
  }

  private relay(update: Uint8Array | undefined, from?: Author): void {
    if (update) for (const author of this.authors) if (author !== from) author.inbox.push(update)
  }
}
