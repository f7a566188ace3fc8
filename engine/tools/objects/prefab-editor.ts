import { follow, leaderOf } from '../../draft/attachment'
import type { Edit, ObjectChange } from '../../draft/edit'
import { pack, partsFrom, unpack, type Instance } from '../../draft/prefab-edits'
import { canonicalJson } from '../../world/binary'
import { boxContains, grownBy, type Box } from '../../world/coordinates'
import { distance, outlineOf, tilesBetween } from '../../world/polygon'
import type { Prefab } from '../../world/prefab'
import { normaliseDegrees, rotate, type PlacedScenery, type Scenery } from '../../world/scenery'
import { sceneryNear } from '../../world/scenery-index'
import type { Workbench } from '../workbench'
import { boxOf } from './extent'
import { counted } from './refusal'
import { sceneryRef } from './removal'

/** How many tiles round an open instance count as near it. */
const MARGIN = 8

export interface PrefabEdit {
  prefab: string
  name: string
  /** What I place or move inside these tiles becomes a part. */
  zone: Box
}

interface Opening extends PrefabEdit {
  /** The instance as it stood in the world, and as it was stored. */
  placed: PlacedScenery
  stored: Scenery
  original: Prefab
  followers: string[]
  /** Those that it was opened into. They count wherever they are moved to. */
  pieces: Set<string>
  /** Those whose return, by an undo or a redo, means that it is open again. */
  signs: string[]
  /** Where other scenery near it stood. */
  neighbours: Map<string, PlacedScenery>
  /** What I have placed or moved since, and whether it is new. */
  touched: Map<string, 'new' | 'old'>
}

/**
 * Opens an instance as ordinary loose scenery, so a closed tab leaves the pieces standing and the prefab as it was.
 * Whether one is open is read from the draft, so undo and redo open and close it too.
 */
export class PrefabEditor {
  private readonly openings: Opening[] = []
  private open?: Opening
  /** The one whose prefab was deleted while it was open. */
  private bereft?: Opening

  constructor(private readonly workbench: Workbench) {
    workbench.draft.edited.listen(({ edit }) => this.note(edit))
    workbench.draft.changed.listen(() => this.review())
  }

  get current(): PrefabEdit | undefined {
    return this.open
  }

  /** The scenery that saving would make the prefab's parts. */
  get members(): Set<string> {
    const { open } = this
    if (!open) return new Set()
    const { scenery } = this.workbench.draft
    const joined = [...open.touched.keys()].filter((id) => {
      const [now, before] = [scenery.get(id), open.neighbours.get(id)]
      return now && boxContains(open.zone, now.x, now.y) && !(before && distance(before, now) < 0.01)
    })
    const brought = [...scenery.withDescendants(joined)].filter((id) => !this.workbench.layers.isLocked(sceneryRef(id)))
    return new Set([...[...open.pieces].filter((id) => scenery.get(id)), ...brought])
  }

  edit(id: string): void {
    const { draft, selection } = this.workbench
    const { content, scenery } = draft
    const placed = scenery.get(id)!
    const original = content.prefabs.get(placed.kind)!
    const [southWest, , northEast] = outlineOf(boxOf(draft, sceneryRef(id)))
    const zone = grownBy(tilesBetween(southWest, northEast), MARGIN)
    const near = sceneryNear(scenery, content.sceneryKinds, zone)
    const changes = unpack(draft, new Set([id]), false)
    const pieces = new Set(changes.flatMap((change) => (change.op === 'put' ? change.id : [])))
    const opening: Opening = {
      prefab: placed.kind,
      name: original.name,
      zone,
      placed,
      stored: { ...content.scenery.get(id)!, parent: leaderOf(draft, id) },
      original,
      followers: scenery.childrenOf(id),
      pieces,
      signs: [...pieces],
      neighbours: new Map(near.map((piece) => [piece.id, scenery.get(piece.id)!])),
      touched: new Map(),
    }
    this.workbench.change(`Edit ${original.name}`, changes)
    this.openings.push(opening)
    this.review()
    selection.set([...pieces].map(sceneryRef))
  }

  save(): void {
    const { draft } = this.workbench
    const { members } = this
    const { prefab, original, touched } = this.open!
    const parts = partsFrom(draft, members, this.instance)
    const { name, parts: replaced } = draft.content.prefabs.get(prefab)!
    const outside = [...touched].filter(([id, age]) => age === 'new' && draft.scenery.get(id) && !members.has(id))
    this.close(`Save ${name}`, members, [{ op: 'set', collection: 'prefabs', id: prefab, fields: { parts } }])
    if (outside.length > 0)
      this.workbench.tell(`Left out of ${name}, as too far from it: ${counted(outside.length, 'piece')}.`)
    if (canonicalJson(replaced) !== canonicalJson(original.parts))
      this.workbench.tell(
        `Someone else changed ${name} meanwhile. Your parts have replaced theirs; undo brings theirs back.`,
      )
  }

  /** Scenery that was in the world before, and was only moved near, stays. */
  cancel(): void {
    const { name, pieces, touched } = this.open!
    const mine = [...this.members].filter((id) => pieces.has(id) || touched.get(id) === 'new')
    this.close(`Stop editing ${name}`, new Set(mine), [])
  }

  /** Where the instance belongs now: what it followed may have moved, and taken the pieces along. */
  private get instance(): Instance {
    const { placed, stored } = this.open!
    const leader = stored.parent === undefined ? undefined : this.workbench.draft.scenery.get(stored.parent)
    if (!leader) return placed
    const { x, y } = rotate(stored, leader.rotation)
    return {
      ...stored,
      id: placed.id,
      x: leader.x + x,
      y: leader.y + y,
      rotation: normaliseDegrees(leader.rotation + stored.rotation),
    }
  }

  private close(label: string, loose: Set<string>, more: ObjectChange[]): void {
    const { draft, selection } = this.workbench
    const { instance } = this
    const { followers, stored, signs } = this.open!
    signs.push(...loose)
    const returning = followers.filter(
      (id) => draft.scenery.get(id) && !loose.has(id) && leaderOf(draft, id) === stored.parent,
    )
    this.workbench.change(label, [
      ...more,
      ...pack(draft, loose, instance),
      ...returning.map((id) => follow(draft, id, instance)),
    ])
    selection.set([sceneryRef(instance.id)])
  }

  private note(edit: Edit): void {
    const { open } = this
    if (!open) return
    for (const change of edit) {
      if (!('collection' in change) || change.collection !== 'scenery' || change.id === open.placed.id) continue
      if (open.pieces.has(change.id) || open.touched.has(change.id) || (change.op === 'set' && !('x' in change.fields)))
        continue
      open.touched.set(change.id, change.op === 'put' && !open.neighbours.has(change.id) ? 'new' : 'old')
    }
  }

  private review(): void {
    const { draft, changed } = this.workbench
    const { scenery, prefabs } = draft.content
    const before = this.open
    const isLoose = (opening: Opening): boolean =>
      !scenery.has(opening.placed.id) && (opening === before || opening.signs.some((id) => scenery.has(id)))
    this.open = this.openings.findLast((opening) => prefabs.has(opening.prefab) && isLoose(opening))
    if (this.open !== before) changed.emit()
    if (before && !prefabs.has(before.prefab)) {
      this.bereft = before
      this.workbench.tell(
        `The prefab ${before.name} has been deleted. Its pieces stay where they are, as loose scenery.`,
      )
    }
    this.revive()
  }

  /** Undoing past a deletion brings back the instance in place of its pieces, and without its prefab that is nothing. */
  private revive(): void {
    const { draft, canEdit } = this.workbench
    const { bereft } = this
    if (!bereft || !draft.content.scenery.has(bereft.placed.id)) return
    this.bereft = undefined
    if (!canEdit || draft.content.prefabs.has(bereft.prefab)) return
    draft.apply([{ op: 'put', collection: 'prefabs', id: bereft.prefab, value: bereft.original }])
    this.workbench.tell(`The prefab ${bereft.name} is back, because its instance is.`)
  }
}
