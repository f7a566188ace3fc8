import type { Label } from '@/engine/view/label'

const PLACED = 'absolute top-0 left-0 max-w-56 truncate text-xs font-semibold'
const TAG = `${PLACED} rounded-full px-2 py-0.5 text-black/85 shadow`
const TEXT = `${PLACED} rounded bg-black/45 px-1.5 py-px text-white`

/** Names over the picture. They move every frame, so React is kept out of it. */
export class LabelLayer {
  readonly element = Object.assign(document.createElement('div'), {
    className: 'pointer-events-none absolute inset-0 overflow-hidden',
  })
  private shown = new Map<string, HTMLElement>()

  show(labels: Label[]): void {
    const before = this.shown
    this.shown = new Map()
    for (const { key, text, x, y, colour, beside } of labels) {
      const span =
        before.get(key) ??
        this.element.appendChild(Object.assign(document.createElement('span'), { className: colour ? TAG : TEXT }))
      before.delete(key)
      this.shown.set(key, span)
      if (span.textContent !== text) span.textContent = text
      span.style.background = colour ?? ''
      span.style.maxWidth = beside ? 'none' : ''
      span.style.translate = beside
        ? `${Math.round(x)}px ${Math.round(y)}px`
        : `calc(${Math.round(x)}px - 50%) calc(${Math.round(y)}px - 100%)`
    }
    for (const span of before.values()) span.remove()
  }
}
