import type { Modifiers, PaneInput } from '@/engine/view/input'
import type { Point } from '@/engine/world/coordinates'
import { between, distance } from '@/engine/world/polygon'

/** The two fingers of a pinch never land together. The first is held back this long, or it would use the tool in hand. */
const SECOND_FINGER_MS = 120
const HOLD_MS = 450
const SLOP_PIXELS = 10

type Place = Point & Modifiers

/** One finger is the left button, and two are a pinch. After a pinch, nothing counts until all have lifted. */
export class Touches {
  private readonly fingers = new Map<number, Place>()
  /** The only finger's press, and whether the pane has been told of it. */
  private press?: { start: Place; told: boolean }
  private timers: ReturnType<typeof setTimeout>[] = []

  constructor(private readonly handle: (input: PaneInput) => unknown) {}

  down(id: number, place: Place): void {
    this.fingers.set(id, place)
    if (this.fingers.size > 1) return this.callOff()
    this.press = { start: place, told: false }
    this.timers = [
      setTimeout(() => this.tell(), SECOND_FINGER_MS),
      setTimeout(() => this.handle({ type: 'hold', ...place, touch: true }), HOLD_MS),
    ]
  }

  move(id: number, place: Place): void {
    const before = [...this.fingers.values()]
    if (!this.fingers.has(id)) return
    this.fingers.set(id, place)
    if (this.press) {
      if (distance(this.press.start, place) > SLOP_PIXELS) {
        this.tell()
        this.close()
      }
      if (this.press.told) this.handle({ type: 'move', ...place, touch: true })
    } else if (before.length === 2) {
      const [one, other] = this.fingers.values()
      const [from, to] = [between(before[0], before[1], 0.5), between(one, other, 0.5)]
      const spread = Math.max(1, distance(one, other)) / Math.max(1, distance(before[0], before[1]))
      this.handle({ type: 'pinch', ...place, ...to, deltaX: to.x - from.x, deltaY: to.y - from.y, spread })
    }
  }

  up(id: number, cancelled: boolean): void {
    const place = this.fingers.get(id)
    this.fingers.delete(id)
    if (!place || !this.press) return
    if (cancelled) return this.callOff()
    this.tell()
    this.close()
    this.press = undefined
    this.handle({ type: 'up', button: 'left', ...place, touch: true })
  }

  /** Stops its timers. */
  close(): void {
    this.timers.forEach(clearTimeout)
  }

  private tell(): void {
    if (!this.press || this.press.told) return
    this.press.told = true
    this.handle({ type: 'down', button: 'left', ...this.press.start, touch: true })
  }

  private callOff(): void {
    if (this.press?.told) this.handle({ type: 'blur' })
    this.press = undefined
    this.close()
  }
}
