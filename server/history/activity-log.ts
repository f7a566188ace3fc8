import { setImmediate as letOthersRun } from 'node:timers/promises'
import type * as Y from 'yjs'
import { Activity, watchActivity } from '../../engine/draft/activity'
import type { Box } from '../../engine/world/coordinates'
import { randomId } from '../../engine/world/ids'
import type { Database, Queries } from '../database/database'
import { log } from '../log'
import type { News } from '../news'
import type { DraftRef } from '../sync/draft-log'

const WRITE_AFTER_MS = 1500
/** A spell of work ends at a checkpoint, after a pause this long, or once it has touched this many objects. */
const PAUSE_MS = 3 * 60_000
const MOST_OBJECTS = 10_000
const SLICE_MS = 1

export interface Author {
  id: string
  name: string
}

export interface Deed {
  id?: string
  by: Author
  text: string
  places: Box[]
}

/** An entry in the timeline for something that the studio has just done. */
export function recordDeed(
  tx: Queries,
  { id: draftId, worldId }: DraftRef,
  deed: Deed,
  createdAt = new Date(),
  endedAt = createdAt,
): Promise<unknown> {
  const { id = randomId(), by, text } = deed
  const latest = { text, places: deed.places.map((box) => ({ ...box })), endedAt }
  return tx.activity.upsert({
    where: { id },
    create: { id, worldId, draftId, authorId: by.id, authorName: by.name, createdAt, ...latest },
    update: latest,
  })
}

interface Spell {
  id: string
  by: Author
  activity: Activity
  /** Unset until it has had an edit. */
  since?: number
  until?: number
}

/** Writes who has changed what in a room to the timeline, a moment later, so that no edit and no receipt waits for it. */
export class ActivityLog {
  private readonly spells = new Map<string, Spell>()
  private readonly unwritten = new Set<Spell>()
  private timer?: NodeJS.Timeout
  private lastWrite: Promise<void> = Promise.resolve()

  constructor(
    private readonly services: { db: Database; news: News },
    private readonly draft: DraftRef,
    private readonly doc: Y.Doc,
    /** Resolves when the edits so far are in the log. */
    private readonly committed: () => Promise<void>,
  ) {
    watchActivity(doc)
  }

  /** `apply` takes the origin to apply an author's update with, and returns what was new in it. */
  attribute(by: Author, apply: (origin: Activity) => Uint8Array | undefined): Uint8Array | undefined {
    const now = Date.now()
    let spell = this.spells.get(by.id)
    if (!spell || now - (spell.until ?? now) > PAUSE_MS || spell.activity.objects >= MOST_OBJECTS)
      this.spells.set(by.id, (spell = { id: randomId(), by, activity: new Activity(this.doc) }))
    const news = apply(spell.activity)
    if (!news) return undefined
    spell.activity.noteUpdate(news)
    spell.since ??= now
    spell.until = now
    this.unwritten.add(spell)
    this.timer ??= setTimeout(() => void this.write(), WRITE_AFTER_MS)
    return news
  }

  /** Whatever comes next is a new entry. Resolves when those so far are written. */
  endSpells(): Promise<void> {
    this.spells.clear()
    return this.write()
  }

  private write(): Promise<void> {
    clearTimeout(this.timer)
    this.timer = undefined
    const spells = [...this.unwritten]
    this.unwritten.clear()
    if (spells.length === 0) return this.lastWrite
    return (this.lastWrite = this.lastWrite
      .then(() => this.writeSpells(spells))
      .catch((error: unknown) => {
        log.warn(
          { err: error, draft: this.draft.id },
          'The timeline could not be written, and will be with the next edit',
        )
        for (const spell of spells) this.unwritten.add(spell)
      }))
  }

  private async writeSpells(spells: Spell[]): Promise<void> {
    const { db, news } = this.services
    for (const { activity } of spells)
      for (let steps = activity.digest(), since = performance.now(); !steps.next().done;)
        if (performance.now() - since > SLICE_MS) since = await letOthersRun().then(() => performance.now())
    await this.committed()
    for (const { id, by, activity, since, until } of spells) {
      const deed = { id, by, text: activity.describe(), places: activity.places }
      if (deed.text) await recordDeed(db, this.draft, deed, new Date(since!), new Date(until!))
      else await db.activity.deleteMany({ where: { id } })
    }
    news.announce(this.draft.worldId, 'history')
  }
}
