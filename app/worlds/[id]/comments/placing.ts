import type { Anchor } from '@/engine/comments/anchor'
import { anchorAt } from '@/engine/comments/pinning'
import { nameOf } from '@/engine/draft/objects'
import { pickSpot } from '@/engine/view/editor/pick-spot'
import type { PaneInput } from '@/engine/view/input'
import type { ObjectRef } from '@/engine/world/content'
import { boxesOverlap, type Point } from '@/engine/world/coordinates'
import { spawnBox } from '@/engine/world/spawn'
import type { Editor } from '../editor/editor'
import type { Pixel } from '../editor/pane-pointer'
import { EditPane, type EditorPane } from '../editor/panes'

/** A pin in hand. It goes down as the button comes up, since a press may yet become a pinch. */
export class Placing {
  private pressed = false
  private over?: ObjectRef

  constructor(
    private readonly editor: Editor,
    private readonly put: (anchor: Anchor, pane: EditorPane, pixel: Pixel) => void,
    private readonly hint?: string,
  ) {}

  get caption(): string | undefined {
    if (this.editor.comments.unsent) return undefined
    return this.hint ?? (this.over ? `Comment on ${nameOf(this.editor.workbench.draft, this.over)}` : 'Comment here')
  }

  /** Returns whether the input is nobody else's. */
  takes(pane: EditorPane, input: PaneInput): boolean {
    if (input.type === 'blur') this.pressed = false
    if (input.type === 'move') this.over = this.spotAt(pane, input)?.on
    if (input.type === 'hold') return this.pressed
    if (!('button' in input) || input.button !== 'left') return false
    if (input.type === 'down') return (this.pressed = !(pane instanceof EditPane && pane.input(input)))
    if (!this.pressed) return false
    this.pressed = false
    const spot = this.spotAt(pane, input)
    if (spot) this.put(anchorAt(this.editor.workbench.draft, spot, spot.on), pane, input)
    return true
  }

  private spotAt(pane: EditorPane, { x, y }: Point): ReturnType<typeof pickSpot> {
    const { draft, layers } = this.editor.workbench
    const seen = (ref: ObjectRef): boolean => !layers.isHidden(ref) && (pane instanceof EditPane || this.inGame(ref))
    return pickSpot(pane.probe, draft.content, pane.probe.viewpoint.rayThrough(x, y), seen)
  }

  /** A game shows no areas or routes, and a spawn only while something other than the player stands there. */
  private inGame({ collection, id }: ObjectRef): boolean {
    if (collection !== 'spawns') return collection === 'scenery'
    const { content } = this.editor.workbench.draft
    const { entities, self } = this.editor.playtest!.client
    const box = spawnBox(content.entityKinds, content.spawns.get(id)!)
    return [...entities.values()].some((entity) => entity.id !== self?.id && boxesOverlap(entity, box))
  }
}
