import { boxesOverlap } from '../world/coordinates'
import { compareFoldOrder, type LanePatch } from '../world/fold'
import { randomPatchId, type Patch } from '../world/patch'
import { Signal } from '../world/signal'
import type { Draft } from './draft'
import { objectChangesIn, patchesIn, type Edit, type ObjectChange, type RecoveredChange } from './edit'
import { splitEdit } from './edit-size'
import { readLandRecord } from './land-record'
import { recordStep, reverseStep, type ObjectStep } from './object-step'
import { canOverwrite, invertPatch, remainingInverse, stepBytes, type PatchStep } from './patch-step'
import { groundReplacedBy, type RestoreRecord } from './restore-record'

const MAX_ENTRIES = 500
const MAX_BYTES = 256 * 2 ** 20

interface Entry {
  label: string
  objects: Map<string, ObjectStep>
  patches: PatchStep[]
  recovered: RecoveredChange[]
  /** The ground that its patches were made on. They mean nothing on another. */
  generation?: string
  remote?: RemoteStep
}

/** A step that the server carries out. One that `failed` can be tried again, and one that was `refused` is dropped. */
export type RemoteStep = (direction: 'undo' | 'redo') => Promise<'done' | 'refused' | 'failed'>

/** Edits that are undone as one. Each is live for everyone as soon as it is made. */
export interface Gesture {
  change(changes: (ObjectChange | RecoveredChange)[]): void
  patch(patch: Patch): void
  commit(): void
  /** Takes back all that it did, and leaves no undo step. */
  cancel(): void
}

export interface Undone {
  label: string
  /** Some of it had been overwritten by someone else, and stays as they left it. */
  leftAlone: boolean
  /** For a step that the server carries out: resolves when it has answered. */
  outcome?: ReturnType<RemoteStep>
}

const newEntry = (label: string): Entry => ({ label, objects: new Map(), patches: [], recovered: [] })
const isEmpty = ({ objects, patches }: Entry): boolean => objects.size === 0 && patches.length === 0

/** My own undo and redo. Taking an edit back writes its inverse as a new edit, so it survives a bake. */
export class History {
  readonly changed = new Signal()
  private undoable: Entry[] = []
  private redoable: Entry[] = []
  private readonly open = new Set<Entry>()
  /** Nothing else is undone or redone until the server has answered, since steps build on each other. */
  private waiting = false

  constructor(private readonly draft: Draft) {
    draft.patchesArrived.listen((patches) => patches.forEach((patch) => this.noteOverwrite(patch)))
    draft.restored.listen((restores) => this.noteRestores(restores))
    // The new document may lack edits that these entries would take back.
    draft.replaced.listen(() => {
      for (const entry of this.open) Object.assign(entry, newEntry(entry.label))
      this.undoable = []
      this.redoable = []
      this.changed.emit()
    })
  }

  get undoLabel(): string | undefined {
    return this.waiting ? undefined : this.undoable.at(-1)?.label
  }

  get redoLabel(): string | undefined {
    return this.waiting ? undefined : this.redoable.at(-1)?.label
  }

  begin(label: string): Gesture {
    const entry = newEntry(label)
    this.open.add(entry)
    return {
      change: (changes) => this.write(entry, changes),
      patch: (patch) => this.write(entry, [{ op: 'patch', id: randomPatchId(), patch }]),
      commit: () => {
        if (this.open.delete(entry) && !isEmpty(entry)) this.add(entry)
      },
      cancel: () => {
        if (this.open.delete(entry)) this.reverse(entry, true)
      },
    }
  }

  /** One whole undo step. */
  perform(label: string, act: (gesture: Gesture) => void): void {
    const gesture = this.begin(label)
    try {
      act(gesture)
      gesture.commit()
    } catch (error) {
      gesture.cancel()
      throw error
    }
  }

  /** Takes a step that the server has just carried out for me. */
  record(label: string, remote: RemoteStep): void {
    this.add({ ...newEntry(label), remote })
  }

  undo(): Undone | undefined {
    return this.travel(this.undoable, this.redoable, 'undo')
  }

  redo(): Undone | undefined {
    return this.travel(this.redoable, this.undoable, 'redo')
  }

  private add(entry: Entry): void {
    this.undoable.push(entry)
    this.redoable = []
    this.forgetOldest()
    this.changed.emit()
  }

  private travel(from: Entry[], to: Entry[], direction: 'undo' | 'redo'): Undone | undefined {
    const entry = this.waiting ? undefined : from.at(-1)
    if (!entry) return undefined
    if (entry.remote)
      return {
        label: entry.label,
        leftAlone: false,
        outcome: this.awaitServer(entry, entry.remote(direction), from, to),
      }
    const { opposite, leftAlone } = this.reverse(entry, direction === 'undo')
    // Only now: a step that the draft has no room for can be tried again.
    from.pop()
    if (!isEmpty(opposite)) to.push(opposite)
    this.changed.emit()
    return { label: entry.label, leftAlone }
  }

  /** The entry moves at once, so that it keeps its place among edits that are made meanwhile. */
  private async awaitServer(
    entry: Entry,
    answer: ReturnType<RemoteStep>,
    from: Entry[],
    to: Entry[],
  ): ReturnType<RemoteStep> {
    from.pop()
    const place = from.length
    to.push(entry)
    this.waiting = true
    this.changed.emit()
    const outcome = await answer.catch(() => 'failed' as const)
    if (outcome !== 'done' && to.includes(entry)) to.splice(to.indexOf(entry), 1)
    if (outcome === 'failed') from.splice(place, 0, entry)
    this.waiting = false
    this.changed.emit()
    return outcome
  }

  /** A redo names no patch: the undo that it reverses may already have been dropped, along with the patch that it named. */
  private reverse(entry: Entry, namesPatches: boolean): { opposite: Entry; leftAlone: boolean } {
    const opposite = newEntry(entry.label)
    const reversals = [...entry.objects.values()].map((step) => reverseStep(step, this.draft.valueOf(step)))
    const patches = entry.generation === readLandRecord(this.draft.doc).generation ? entry.patches : []
    let leftAlone = patches.length < entry.patches.length || reversals.some((reversal) => reversal.leftAlone)
    const edit: Edit = reversals.flatMap(({ change }) => change ?? [])
    edit.push(...entry.recovered.toReversed().map((change) => ({ ...change, undone: !change.undone })))
    for (const step of patches.toReversed()) {
      const remaining = remainingInverse(step, groundReplacedBy(step.restores, this.draft.doc))
      leftAlone ||= remaining.leftAlone
      edit.push({ op: 'patch', id: randomPatchId(), patch: remaining.patch, ...(namesPatches && { undoes: step.id }) })
    }
    this.write(opposite, edit)
    return { opposite, leftAlone }
  }

  private write(entry: Entry, edit: Edit): void {
    const pieces = splitEdit(edit)
    // All of it or none.
    if (pieces.length > 1) this.draft.checkRoomFor(edit)
    for (const piece of pieces) this.writeOne(entry, piece)
  }

  private writeOne(entry: Entry, edit: Edit): void {
    const patches = patchesIn(edit).map(({ id, patch }) => ({
      id,
      inverse: invertPatch(patch, this.draft.terrain),
      overwrittenBy: [],
      restores: [],
    }))
    const objects = objectChangesIn(edit).map((change) => ({ change, current: this.draft.valueOf(change) }))

    this.draft.apply(edit)

    const { generation } = readLandRecord(this.draft.doc)
    if (generation !== entry.generation) Object.assign(entry, { generation, patches: [] })
    entry.patches.push(...patches)
    entry.recovered.push(...edit.filter((change) => change.op === 'recovered'))
    for (const { change, current } of objects) {
      const key = `${change.collection}/${change.id}`
      entry.objects.set(key, recordStep(change, current, entry.objects.get(key)))
    }
  }

  private noteOverwrite(theirs: LanePatch): void {
    if (theirs.patch.kind === 'add' && theirs.undoes === undefined) return
    const later = this.draft.unbakedPatches.filter((patch) => compareFoldOrder(theirs, patch) < 0)
    const foldedOverTheirs = new Set(later.map(({ id }) => id))
    for (const entry of [...this.undoable, ...this.redoable, ...this.open])
      for (const step of entry.patches) {
        if (!boxesOverlap(step.inverse.box, theirs.patch.box)) continue
        if (theirs.undoes !== undefined)
          step.overwrittenBy = step.overwrittenBy.filter(({ id }) => id !== theirs.undoes)
        else if (canOverwrite(theirs.patch, step.inverse) && !foldedOverTheirs.has(step.id))
          step.overwrittenBy.push(theirs)
      }
  }

  /** A restore bakes first, so a patch that is still unbaked lies on top of it. */
  private noteRestores(restores: RestoreRecord[]): void {
    const onTop = new Set(this.draft.unbakedPatches.map(({ id }) => id))
    for (const entry of [...this.undoable, ...this.redoable, ...this.open])
      for (const step of entry.patches) if (!onTop.has(step.id)) step.restores.push(...restores)
  }

  private forgetOldest(): void {
    let bytes = 0
    const tooOld = this.undoable.findLastIndex((entry, index) => {
      for (const step of entry.patches) bytes += stepBytes(step)
      const age = this.undoable.length - index
      return age > 1 && (age > MAX_ENTRIES || bytes > MAX_BYTES)
    })
    this.undoable.splice(0, tooOld + 1)
  }
}
