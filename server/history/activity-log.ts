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
const SLICE_MS = 0.3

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
export function recordDeed(tx: Queries, draft: DraftRef, deed: Deed, at = new Date()): Promise<unknown> {
  return recordDeeds(tx, draft, [{ ...deed, id: deed.id ?? randomId(), createdAt: at, endedAt: at }])
}

/** In one statement, since a crowded room has one for each of its authors. */
function recordDeeds(
  tx: Queries,
  { id: draftId, worldId }: DraftRef,
  deeds: (Required<Deed> & { createdAt: Date; endedAt: Date })[],
): Promise<unknown> {
  // Postgres takes neither a NUL nor half of a surrogate pair, and a kind's name may hold them.
  const json = JSON.stringify(deeds, (_key, value: unknown) =>
    typeof value === 'string' ? value.replace(/[\0\p{Surrogate}]/gu, '\uFFFD') : value,
  )
  return tx.$executeRaw`
    INSERT INTO "Activity" (id, "worldId", "draftId", "authorId", "authorName", text, places, "createdAt", "endedAt")
    SELECT id, ${worldId}, ${draftId}, by->>'id', by->>'name', text, places, "createdAt", "endedAt"
    FROM jsonb_to_recordset(${json}::jsonb)
      AS deed(id text, by jsonb, text text, places jsonb, "createdAt" timestamp, "endedAt" timestamp)
    ON CONFLICT (id) DO UPDATE SET text = excluded.text, places = excluded.places, "endedAt" = excluded."endedAt"`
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
    const deeds = spells.map(({ id, by, activity, since, until }) => {
      return {
        id,
        by,
        text: activity.describe(),
        places: activity.places,
        createdAt: new Date(since!),
        endedAt: new Date(until!),
      }
    })
    await recordDeeds(
      db,
      this.draft,
      deeds.filter(({ text }) => text),
    )
    const undone = deeds.flatMap(({ id, text }) => (text ? [] : id))
    if (undone.length > 0) await db.activity.deleteMany({ where: { id: { in: undone } } })
    news.announce(this.draft.worldId, 'history')
  }
}
