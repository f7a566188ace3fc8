import { messageOf, studio } from '@/app/data/studio'
import { allows, placeOfOverlap, SIDES, type Overlap, type Take } from '@/engine/build/merge/overlap'
import { changedObjects } from '@/engine/build/snapshot-changes'
import { StoredSnapshot } from '@/engine/build/stored-snapshot'
import { showSnapshot } from '@/engine/draft/show-snapshot'
import type { OverlapMark } from '@/engine/view/editor/overlap-marks'
import type { Hash } from '@/engine/world/blobs'
import { boxContains, grownBy, type Point } from '@/engine/world/coordinates'
import { centreOf } from '@/engine/world/polygon'
import { Signal } from '@/engine/world/signal'
import type { MergeInfo, MergePreview, MergeRequest } from '@/server/api/types'
import type { Editor } from '../editor/editor'

/** Both drafts may be edited while their merge is looked at. */
const LOOK_AGAIN_MS = 5000
const SMALLEST_VIEW = 7

export const askForPreview = (world: string, request: MergeRequest): Promise<MergePreview> =>
  studio.json('POST', `/worlds/${world}/merges/preview`, request)

/** A merge that is being settled. The editor shows what it would give, and no draft changes until it is committed. */
export class Merging {
  readonly changed = new Signal()
  /** By overlap id, so a choice lapses as soon as either draft changes under it. */
  choices: Record<string, Take> = {}
  /** The places of overlaps whose choices have lapsed. */
  readonly askedAgain = new Set<string>()
  /** A choice that is shown, but not taken. */
  trying?: { id: string; take: Take }
  /** The view does not show the latest choice yet. */
  behind = false
  error?: string
  private selectedPlace?: string
  private shown: Hash
  private wanted = false
  private refreshing?: Promise<void>
  private committing = false

  constructor(
    private readonly editor: Editor,
    readonly source: string,
    public preview: MergePreview,
    private readonly closed: AbortSignal,
  ) {
    this.shown = preview.result
    const timer = setInterval(
      () => document.hidden || this.committing || this.refreshing || this.refresh(),
      LOOK_AGAIN_MS,
    )
    closed.addEventListener('abort', () => clearInterval(timer))
    editor.stage.canvas.addEventListener('click', () => this.selectAt(editor.workbench.pointer.ground), {
      signal: closed,
    })
    if (preview.overlaps.length > 0) this.select(preview.overlaps[0])
  }

  get selected(): Overlap | undefined {
    return this.preview.overlaps.find(({ id }) => placeOfOverlap(id) === this.selectedPlace)
  }

  get unsettled(): Overlap[] {
    return this.preview.overlaps.filter(({ id }) => !this.choices[id])
  }

  get marks(): OverlapMark[] {
    const { preview, selected } = this
    return preview.overlaps.flatMap((overlap, index) => {
      const { id, box, outline } = overlap
      const places =
        overlap.places &&
        SIDES.flatMap((side) =>
          overlap.places![side] ? { side, name: preview[side].name, at: overlap.places![side] } : [],
        )
      const settled = id in this.choices
      return box ? { label: String(index + 1), settled, selected: overlap === selected, box, outline, places } : []
    })
  }

  select(overlap: Overlap, fly = true): void {
    const { id, box } = overlap
    this.selectedPlace = placeOfOverlap(id)
    if (box && fly) this.editor.lookAt(centreOf(box), Math.max(SMALLEST_VIEW, Math.hypot(box.width, box.height) * 0.8))
    this.tryOut(undefined)
    this.announce()
  }

  /** The next that is not settled, round from the selected one. */
  selectNext(): void {
    const { overlaps } = this.preview
    const from = this.selected ? overlaps.indexOf(this.selected) : -1
    const next = this.unsettled.find((overlap) => overlaps.indexOf(overlap) > from) ?? this.unsettled.at(0)
    if (next) this.select(next)
  }

  tryOut(trying: Merging['trying']): void {
    if (trying?.id === this.trying?.id && trying?.take === this.trying?.take) return
    this.trying = trying
    this.showChoices()
  }

  /** An overlap that does not allow the choice is left as it is. */
  settle(overlaps: readonly Overlap[], take: Take): void {
    for (const { id } of overlaps.filter((overlap) => allows(overlap, take))) {
      this.choices = { ...this.choices, [id]: take }
      this.askedAgain.delete(placeOfOverlap(id))
    }
    this.trying = undefined
    this.showChoices()
  }

  /** Resolves with nothing if a draft has changed so that there is more to settle. */
  async commit(): Promise<MergeInfo | undefined> {
    this.committing = true
    try {
      return await studio.json(
        'POST',
        `/worlds/${this.editor.session.info.world}/merges`,
        this.requestWith(this.choices),
      )
    } catch (error) {
      this.committing = false
      await this.refresh()
      if (this.unsettled.length === 0) throw error
      this.select(this.unsettled[0])
      return undefined
    }
  }

  private selectAt(point: Point | undefined): void {
    const under =
      point && this.preview.overlaps.findLast(({ box }) => box && boxContains(grownBy(box, 1), point.x, point.y))
    if (under) this.select(under, false)
  }

  private requestWith(choices: Merging['choices']): MergeRequest {
    return { source: this.source, target: this.preview.ours.draft, choices }
  }

  private showChoices(): void {
    this.behind = true
    this.announce()
    void this.refresh()
  }

  /** One request at a time, and of those that wait only the newest is made. */
  private refresh(): Promise<void> {
    this.wanted = true
    return (this.refreshing ??= (async () => {
      while (this.wanted && !this.closed.aborted) {
        this.wanted = false
        this.error = await this.load().then(() => undefined, messageOf)
      }
      this.refreshing = undefined
      this.behind = false
      this.announce()
    })())
  }

  private async load(): Promise<void> {
    const { session, readBlob } = this.editor
    const { trying } = this
    const choices = { ...this.choices, ...(trying && { [trying.id]: trying.take }) }
    const preview = await askForPreview(session.info.world, this.requestWith(choices))
    if (preview.result !== this.shown) {
      const [before, after] = await Promise.all(
        [this.shown, preview.result].map((hash) => StoredSnapshot.open(hash, readBlob)),
      )
      const objects = await changedObjects(before, after)
      if (this.closed.aborted) return
      showSnapshot(session.draft.doc, { terrain: after.root.terrain, objects })
      this.shown = after.hash
    }
    this.preview = preview
    const standing = new Set(preview.overlaps.map(({ id }) => id))
    for (const id of Object.keys(this.choices)) if (!standing.has(id)) this.askedAgain.add(placeOfOverlap(id))
    this.choices = Object.fromEntries(Object.entries(this.choices).filter(([id]) => standing.has(id)))
  }

  private announce(): void {
    if (this.closed.aborted) return
    this.changed.emit()
    this.editor.redraw()
  }
}
