import type { FrameStats, Renderer } from '@/engine/render/job'
import { detectSoftwareWebGl, ThreeRenderer } from '@/engine/render/three-renderer'
import type { PaneFrame } from '@/engine/view/game-view'
import type { PaneInput } from '@/engine/view/input'
import { AutomaticQuality, QUALITIES, type QualityName } from '@/engine/view/quality'
import type { PaneSize } from '@/engine/view/viewpoint'
import type { WorldView } from '@/engine/view/world-view'
import type { Box } from '@/engine/world/coordinates'
import { Signal } from '@/engine/world/signal'
import { recall, remember } from '../data/preferences'
import { LabelLayer } from './label-layer'
import { listenForInput } from './pane-input'

/** With no new frame for this long, the picture is at rest, and is drawn once more at its best. */
const REST_MS = 250
/** A longer gap than this is a hidden tab or a stall, and not time that things should move on by. */
const LONGEST_STEP_SECONDS = 0.5
const FRAMES_REMEMBERED = 180

export interface StageContent {
  /** Areas are in CSS pixels from the top-left. With `animating`, another frame follows at once. */
  frame(
    seconds: number,
    size: PaneSize,
  ): { panes: (PaneFrame & { area: Box })[]; animating: boolean; complete: boolean }
  input(input: PaneInput): boolean | void
}

export interface FrameRecord extends FrameStats {
  scriptMs: number
  /** Since the frame before, where it followed that one directly. */
  intervalMs?: number
}

/** One canvas and one WebGL context, drawn only when something has changed. */
export class Stage {
  readonly element = Object.assign(document.createElement('div'), { className: 'absolute inset-0' })
  readonly canvas = Object.assign(document.createElement('canvas'), {
    className: 'size-full touch-none outline-none',
    tabIndex: 0,
  })
  readonly renderer: Renderer
  readonly drawn = new Signal()
  /** Oldest first. */
  readonly frames: FrameRecord[] = []
  private readonly automatic: AutomaticQuality
  private chosenQuality = recall<QualityName>('quality', (name) => Object.hasOwn(QUALITIES, String(name)))
  private readonly labels = new LabelLayer()
  private readonly closing = new AbortController()
  private size: PaneSize = { width: 0, height: 0 }
  private request?: number
  private rest?: ReturnType<typeof setTimeout>
  private lastFrameAt = -Infinity
  private lastAnimated = false

  constructor(
    private readonly view: WorldView,
    private readonly content: StageContent,
    label: string,
  ) {
    const software = detectSoftwareWebGl()
    if (software === undefined)
      throw new Error('This browser has no WebGL 2. Turn on hardware acceleration in its settings, or try another.')
    this.automatic = new AutomaticQuality(software)
    this.renderer = new ThreeRenderer(this.canvas, { software, onRestored: this.invalidate })
    Object.assign(this.canvas, { role: 'application', ariaLabel: label, ariaBusy: 'true' })
    this.element.append(this.canvas, this.labels.element)

    const observer = new ResizeObserver(([{ contentRect }]) => {
      this.size = { width: contentRect.width, height: contentRect.height }
      this.invalidate()
    })
    observer.observe(this.canvas)
    const stopListening = view.downloads.changed.listen(this.invalidate)
    this.closing.signal.addEventListener('abort', () => (observer.disconnect(), stopListening()))
    listenForInput(this.canvas, this.closing.signal, (input) => content.input(input))
  }

  /** Undefined where it is left to the stage. */
  get quality(): QualityName | undefined {
    return this.chosenQuality
  }

  set quality(name: QualityName | undefined) {
    remember('quality', (this.chosenQuality = name))
    this.invalidate()
  }

  get qualityInUse(): QualityName {
    return this.chosenQuality ?? this.automatic.name
  }

  readonly invalidate = (): void => {
    if (!this.closing.signal.aborted) this.request ??= requestAnimationFrame(() => this.draw(false))
  }

  close(): void {
    this.closing.abort()
    if (this.request !== undefined) cancelAnimationFrame(this.request)
    clearTimeout(this.rest)
    this.renderer.dispose()
    // A page may hold only so many contexts, and would otherwise keep this one until the canvas is collected.
    this.canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext()
  }

  private draw(atRest: boolean): void {
    this.request = undefined
    clearTimeout(this.rest)
    if (this.size.width < 1 || this.size.height < 1) return
    const start = performance.now()
    const intervalMs = this.lastAnimated ? start - this.lastFrameAt : undefined
    this.lastFrameAt = start
    const quality = (this.view.quality = QUALITIES[this.qualityInUse])

    const { panes, animating, complete } = this.content.frame(
      Math.min(LONGEST_STEP_SECONDS, (intervalMs ?? 16) / 1000),
      this.size,
    )
    const best = Math.min(quality.stillResolution, Math.max(devicePixelRatio, quality.leastStillResolution))
    const resolution = atRest ? best : Math.min(devicePixelRatio, quality.movingResolution)
    const pixels = (length: number): number => Math.round(length * resolution)
    const stats = this.renderer.draw(
      Math.max(1, pixels(this.size.width)),
      Math.max(1, pixels(this.size.height)),
      panes.map(({ job, area: { x, y, width, height } }) => ({
        job,
        x: pixels(x),
        y: pixels(y),
        width: pixels(x + width) - pixels(x),
        height: pixels(y + height) - pixels(y),
      })),
    )
    this.view.endFrame()
    this.labels.show(
      panes.flatMap(({ labels, area }, index) =>
        labels.map((label) => ({ ...label, key: `${index} ${label.key}`, x: label.x + area.x, y: label.y + area.y })),
      ),
    )

    if (this.frames.push({ ...stats, scriptMs: performance.now() - start, intervalMs }) > FRAMES_REMEMBERED)
      this.frames.shift()
    if (intervalMs !== undefined) this.automatic.observe(intervalMs)
    this.canvas.ariaBusy = String(!complete || this.view.downloads.pending > 0)
    this.drawn.emit()

    this.lastAnimated = animating
    if (animating) this.invalidate()
    else if (resolution !== best)
      this.rest = setTimeout(() => (this.request ??= requestAnimationFrame(() => this.draw(true))), REST_MS)
  }
}
