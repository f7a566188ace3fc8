import type { Label } from '@/engine/view/label'
import type { Box } from '@/engine/world/coordinates'
import { createLabelElement, type LabelElement } from './label-elements'

interface Pane {
  element: HTMLElement
  shown: Map<string, LabelElement & { last?: Label }>
}

const clipped = (className: string): HTMLElement =>
  Object.assign(document.createElement('div'), { className: `absolute overflow-hidden contain-strict ${className}` })

/** Text over the picture. It moves every frame, so React is kept out of it, and only what has changed is written. */
export class LabelLayer {
  readonly element = clipped('pointer-events-none inset-0 select-none')
  private readonly panes: Pane[] = []

  /** Labels are placed from their pane's top-left, and clipped to it. */
  show(panes: { area: Box; labels: Label[] }[]): void {
    for (const { element } of this.panes.splice(panes.length)) element.remove()
    panes.forEach(({ area: { x, y, width, height }, labels }, index) => {
      const pane = (this.panes[index] ??= { element: this.element.appendChild(clipped('')), shown: new Map() })
      Object.assign(pane.element.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` })
      showIn(pane, labels)
    })
  }
}

function showIn(pane: Pane, labels: Label[]): void {
  const before = pane.shown
  pane.shown = new Map()
  for (const exact of labels) {
    const label = { ...exact, x: Math.round(exact.x), y: Math.round(exact.y) }
    const { key, text, x, y, colour, ink, health, talks, beside } = label
    const shown: LabelElement & { last?: Label } = before.get(key) ?? createLabelElement(label)
    const { element, last } = shown
    if (!last) pane.element.append(element)
    before.delete(key)
    pane.shown.set(key, shown)
    if (
      text !== last?.text ||
      colour !== last.colour ||
      ink !== last.ink ||
      health !== last.health ||
      talks !== last.talks
    )
      shown.fill(label)
    if (x !== last?.x || y !== last.y)
      element.style.translate = beside ? `${x}px ${y}px` : `calc(${x}px - 50%) calc(${y}px - 100%)`
    shown.last = label
  }
  for (const { element } of before.values()) element.remove()
}
