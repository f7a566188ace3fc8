import { looseEndsOf } from '../../build/checks/testing/loose-ends'
import { BUILTIN_GROUNDS } from '../../world/builtin-grounds'
import type { Point } from '../../world/coordinates'
import type { Patch } from '../../world/patch'
import { heightAt, tileValue } from '../../world/terrain'
import { flattenPatch, paintPatch, raisePatch, smoothPatch, type Dab } from '../brushes'
import type { Draft } from '../draft'
import type { Fields, ObjectChange } from '../edit'
import { History } from '../history'
import type { JournalEntry } from '../journal'
import { placeScenery, removeObjects, updateObject, type NewScenery } from '../objects'

export type GroundId = keyof typeof BUILTIN_GROUNDS

/** One client of a `Team`, with all its terrain loaded. Each edit is one undo step. */
export class Author {
  readonly history: History
  online = true
  /** Edits that the server has not taken yet. */
  readonly outbox: JournalEntry[] = []
  /** Updates that the server has relayed and that have not arrived yet. */
  readonly inbox: Uint8Array[] = []
  private edits = 0

  constructor(readonly draft: Draft) {
    this.history = new History(draft)
    draft.edited.listen((edited) => this.outbox.push({ id: String(++this.edits), ...edited, replays: 0 }))
  }

  raise(dab: Dab, metres: number): void {
    this.patch(raisePatch(dab, metres, this.draft.terrain.bounds))
  }

  flatten(dab: Dab, metres: number, strength = 1): void {
    this.patch(flattenPatch(dab, metres, strength, this.draft.terrain.bounds))
  }

  smooth(dab: Dab): void {
    this.patch(smoothPatch(dab, 1, this.draft.terrain))
  }

  paint(dab: Dab, ground: GroundId): void {
    this.patch(paintPatch(dab, BUILTIN_GROUNDS[ground].code, this.draft.terrain))
  }

  place(scenery: Partial<NewScenery> = {}): string {
    const change = placeScenery(this.draft, { kind: 'oak', x: 10, y: 10, ...scenery })
    this.change([change])
    return change.id
  }

  update(id: string, fields: Fields): void {
    this.change([updateObject(this.draft, { collection: 'scenery', id }, fields)])
  }

  remove(id: string): void {
    this.change(removeObjects(this.draft, [{ collection: 'scenery', id }]))
  }

  change(changes: ObjectChange[]): void {
    this.history.perform('Change', (gesture) => gesture.change(changes))
  }

  heightAt({ x, y }: Point): number | undefined {
    return heightAt(this.draft.terrain, x, y)
  }

  groundAt({ x, y }: Point): string {
    const code = tileValue(this.draft.terrain, 'grounds', x, y)
    return Object.entries(BUILTIN_GROUNDS).find(([, ground]) => ground.code === code)![0]
  }

  scenery(id: string): Fields | undefined {
    return this.draft.content.scenery.get(id)
  }

  problems(): string[] {
    return looseEndsOf(this.draft).sort()
  }

  private patch(patch: Patch | undefined): void {
    if (patch) this.history.perform('Brush', (gesture) => gesture.patch(patch))
  }
}
