import type { FrameStats, Pane, Pixels, Renderer } from '@/engine/render/job'
import { detectSoftwareWebGl, ThreeRenderer } from '@/engine/render/three-renderer'
import type { PaneFrame } from '@/engine/view/game-view'
import type { PaneInput } from '@/engine/view/input'
import { AutomaticQuality, QUALITIES, type QualityName } from '@/engine/view/quality'
import { sameData } from '@/engine/world/same-data'
import type { PaneSize } from '@/engine/view/viewpoint'
import type { WorldView } from '@/engine/view/world-view'
import type { Box } from '@/engine/world/coordinates'
import { recall, remember } from '../data/preferences'
import { FrameLog } from './frame-log'
import { LabelLayer } from './label-layer'
import { listenForInput } from './pane-input'
import { Thumbnails } from './thumbnails'

/** With no new frame for this long, the picture is at rest, and is drawn once more at its best. */
const REST_MS = 250
/** A longer gap than this is a hidden tab or a stall, and not time that things should move on by. */
const LONGEST_STEP_SECONDS = 0.5

/** With `columns`, only those of the canvas are drawn. */
export type StagePane = PaneFrame & { area: Box; columns?: Pane['columns'] }

export interface StageContent {
  /** Areas are in CSS pixels from the top-left. With `animating`, another frame follows at once. */
  frame(seconds: number, size: PaneSize): { panes: StagePane[]; animating: boolean; complete: boolean }
  input(input: PaneInput): boolean | void
}

/** Asked once, since asking takes one of the few contexts that a page may hold. */
let software: boolean | undefined

type PaneJob = Omit<StagePane, 'labels'>

/** One canvas and one WebGL context, drawn only when something has changed. */
export class Stage {
  readonly element = Object.assign(document.createElement('div'), { className: 'absolute inset-0' })
  readonly canvas = Object.assign(document.createElement('canvas'), {
    className: 'size-full touch-none outline-none',
    tabIndex: 0,
  })
  readonly renderer: Renderer
  readonly thumbnails: Thumbnails
  readonly log = new FrameLog()
  private readonly automatic: AutomaticQuality
  private chosenQuality = recall<QualityName>('quality', (name) => Object.hasOwn(QUALITIES, String(name)))
  private readonly labels = new LabelLayer()
  private readonly closing = new AbortController()
  private size: PaneSize = { width: 0, height: 0 }
  private request?: number
  private rest?: ReturnType<typeof setTimeout>
  private shown?: PaneJob[]
  /** Draws what is shown again, at its best. */
  private sharpen?: () => void
  /** When the last frame began, if this one follows straight on from it. */
  private animatedAt?: number

  constructor(
    private readonly view: WorldView,
    private readonly content: StageContent,
    label: string,
  ) {
    software ??= detectSoftwareWebGl()
    if (software === undefined)
      throw new Error('This browser has no WebGL 2. Turn on hardware acceleration in its settings, or try another.')
    this.automatic = new AutomaticQuality(software)
    this.log.added.listen(({ frameMs }) => this.automatic.observe(frameMs))
    this.renderer = new ThreeRenderer(this.canvas, { software, onRestored: () => this.repaint() })
    this.thumbnails = new Thumbnails(view, this.renderer)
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
    this.repaint()
  }

  get qualityInUse(): QualityName {
    return this.chosenQuality ?? this.automatic.name
  }

  readonly invalidate = (): void => {
    if (!this.closing.signal.aborted) this.request ??= requestAnimationFrame(() => this.frame())
  }

  /** What a pane shows, without the text over it. `scale` is how many of its pixels go to a CSS pixel. */
  async capture(pane: number, longestSide: number): Promise<Pixels & { scale: number }> {
    const { job, area } = this.shown![pane]
    const scale = Math.min(devicePixelRatio * 1.5, longestSide / Math.max(area.width, area.height))
    const pixels = await this.renderer.capture(Math.ceil(area.width * scale), Math.ceil(area.height * scale), job)
    return { ...pixels, scale }
  }

  close(): void {
    this.closing.abort()
    if (this.request !== undefined) cancelAnimationFrame(this.request)
    clearTimeout(this.rest)
    this.thumbnails.close()
    this.renderer.dispose()
  }

  /** For when the canvas no longer holds what was last drawn. */
  private repaint(): void {
    this.shown = undefined
    this.invalidate()
  }

  private frame(): void {
    this.request = undefined
    this.thumbnails.followCatalog()
    if (this.size.width < 1 || this.size.height < 1) return
    const startedAt = performance.now()
    const seconds = this.animatedAt === undefined ? 1 / 60 : (startedAt - this.animatedAt) / 1000
    const quality = (this.view.quality = QUALITIES[this.qualityInUse])
    const { panes, animating, complete } = this.content.frame(Math.min(LONGEST_STEP_SECONDS, seconds), this.size)

    // Many changes, such as a bake or a pointer crossing empty ground, come to the very same picture.
    const jobs = panes.map(({ job, area, columns }) => ({ job, area, columns }))
    if (!sameData(jobs, this.shown)) {
      const moving = Math.min(devicePixelRatio, quality.movingResolution)
      // A page that is zoomed out has fewer pixels than it says, and needs that many fewer.
      const least = quality.leastStillResolution * Math.min(1, devicePixelRatio)
      const still = Math.min(quality.stillResolution, Math.max(devicePixelRatio, least))
      this.log.record(this.draw(jobs, moving), startedAt)
      this.view.endFrame()
      this.shown = jobs
      this.sharpen = still === moving ? undefined : () => this.draw(jobs, still)
    }

    this.labels.show(panes)
    this.canvas.ariaBusy = String(!complete || this.view.downloads.pending > 0)
    this.animatedAt = animating ? startedAt : undefined
    clearTimeout(this.rest)
    if (animating) this.invalidate()
    else this.rest = setTimeout(() => this.comeToRest(), REST_MS)
  }

  private comeToRest(): void {
    if (this.request !== undefined) return
    this.sharpen?.()
    this.sharpen = undefined
  }

  private draw(jobs: PaneJob[], resolution: number): FrameStats {
    const pixels = (length: number): number => Math.round(length * resolution)
    return this.renderer.draw(
      Math.max(1, pixels(this.size.width)),
      Math.max(1, pixels(this.size.height)),
      jobs.map(({ job, columns, area: { x, y, width, height } }) => ({
        job,
        columns: columns && [pixels(columns[0]), pixels(columns[1])],
        x: pixels(x),
        y: pixels(y),
        width: pixels(x + width) - pixels(x),
        height: pixels(y + height) - pixels(y),
      })),
    )
  }
}
