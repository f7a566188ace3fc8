import type { Renderer } from '@/engine/render/job'
import { portraitJob } from '@/engine/view/portrait'
import type { WorldView } from '@/engine/view/world-view'
import { sameItems } from '@/engine/world/same-items'
import { Signal } from '@/engine/world/signal'

const THUMBNAIL_PIXELS = 192

interface Picture {
  /** The shapes and textures that it shows. */
  of: unknown[]
  image: Promise<ImageData | undefined>
}

/** Pictures of renderables, drawn one at a time by the stage's own renderer, and again when their look changes. */
export class Thumbnails {
  /** Any of them may look different now. */
  readonly outdated = new Signal()
  private readonly pictures = new Map<string, Picture>()
  private queue: Promise<unknown> = Promise.resolve()
  private closed = false
  private revision: number

  constructor(
    private readonly view: WorldView,
    private readonly renderer: Renderer,
  ) {
    this.revision = view.shapes.revision
    view.downloads.changed.listen(() => this.outdated.emit())
  }

  /** Call each frame. A draft and a release tell of a changed look in different ways, but both then draw a frame. */
  followCatalog(): void {
    if (this.revision !== (this.revision = this.view.shapes.revision)) this.outdated.emit()
  }

  /** Undefined while its model is on the way, or if it could not be drawn. */
  async of(renderable: string, stillWanted: () => boolean): Promise<ImageData | undefined> {
    // In turn, because a built-in model is made when it is first asked for, and a shelf of them at once would stall.
    const result = this.queue.then(() => (this.closed || !stillWanted() ? undefined : this.draw(renderable)))
    this.queue = result.catch(() => undefined)
    return result
  }

  /** What it last looked like, to show while its turn comes. */
  lastOf(renderable: string): Promise<ImageData | undefined> | undefined {
    return this.pictures.get(renderable)?.image
  }

  close(): void {
    this.closed = true
  }

  private draw(renderable: string): Promise<ImageData | undefined> | undefined {
    const shapes = this.view.shapes.of(renderable)
    if (shapes.length === 0) return undefined
    const size = { width: THUMBNAIL_PIXELS, height: THUMBNAIL_PIXELS }
    const job = portraitJob(shapes, this.view.textures, size)
    const of = job.batches.flatMap(({ mesh, material, instances }) => [mesh, material.texture, instances.join()])
    const known = this.pictures.get(renderable)
    if (known && sameItems(known.of, of)) return known.image

    const image = this.renderer.capture(size.width, size.height, job).then(
      ({ data, width, height }) => new ImageData(new Uint8ClampedArray(data), width, height),
      () => void this.pictures.delete(renderable),
    )
    this.pictures.set(renderable, { of, image })
    return image
  }
}
