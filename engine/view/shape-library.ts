import { compose, IDENTITY, placement, type Affine } from '../mesh/affine'
import { builtinModel } from '../mesh/builtin'
import { fitMatrix } from '../mesh/fit'
import type { Model } from '../mesh/model'
import { modelFormat } from '../mesh/model-format'
import type { ReadBlob } from '../world/blobs'
import { linearColour } from '../world/colour'
import { resolveRenderable } from '../world/renderable'
import type { Downloads } from './downloads'
import { createShape, type Shape } from './shape'
import type { ViewedWorld } from './viewed-world'

/** A road or a rug has its face at height 0, where it would flicker against the ground. */
const OFF_THE_GROUND = placement(0, 0, 0.015)

/** Turns renderables into shapes, fetching uploaded models at first need. Whatever is missing shows as a placeholder. */
export class ShapeLibrary {
  private shapes = new Map<string, Shape[]>()
  /** By the id of the model in the catalog, so that a replaced one is let go, and shows until the new one is here. */
  private readonly uploaded = new Map<string, { hash: string; model: Model }>()
  /** The ids of models whose last fetch failed. */
  private readonly failed = new Set<string>()
  private arrivals = 0
  private builtAt = -1

  constructor(
    private readonly world: ViewedWorld,
    private readonly readBlob: ReadBlob,
    private readonly downloads: Downloads,
  ) {}

  /** Grows whenever any renderable may look different. */
  get revision(): number {
    return this.world.revisions.renderables + this.world.revisions.models + this.arrivals
  }

  /** Empty while its models are on their way. */
  of(renderable: string | undefined): Shape[] {
    if (this.builtAt !== this.revision) this.shapes = new Map()
    this.builtAt = this.revision
    const id = renderable ?? ''
    let shapes = this.shapes.get(id)
    if (!shapes) this.shapes.set(id, (shapes = this.build(id)))
    return shapes
  }

  /** Shapes are built once for each revision, so nothing else would ask again for a model that failed. */
  endFrame(): void {
    for (const name of this.failed) {
      const asset = this.world.content.models.get(name)
      if (asset && asset.hash !== this.uploaded.get(name)?.hash) this.fetch(name, asset.hash)
      else this.failed.delete(name)
    }
  }

  private build(renderable: string): Shape[] {
    const look = resolveRenderable(this.world.content.renderables, renderable)
    if (!look) return [createShape(builtinModel('placeholder')!, IDENTITY)]
    const own = look.rotation === 0 && look.scale === 1 ? IDENTITY : placement(0, 0, 0, look.rotation, look.scale)
    return look.models.flatMap((name) => {
      const found = this.find(name)
      return found
        ? createShape(
            found.model,
            compose(own, found.matrix),
            look.tint ? linearColour(look.tint) : undefined,
            look.animated,
          )
        : []
    })
  }

  private find(name: string): { model: Model; matrix: Affine } | undefined {
    const asset = this.world.content.models.get(name)
    if (!asset)
      return { model: builtinModel(name.replace(/^builtin:/, '')) ?? builtinModel('placeholder')!, matrix: IDENTITY }
    const held = this.uploaded.get(name)
    if (held?.hash !== asset.hash) this.fetch(name, asset.hash)
    if (held) return { model: held.model, matrix: compose(OFF_THE_GROUND, fitMatrix(held.model, asset)) }
    return this.failed.has(name) ? { model: builtinModel('placeholder')!, matrix: IDENTITY } : undefined
  }

  private fetch(name: string, hash: string): void {
    this.downloads.start(`${name} ${hash}`, async () => {
      try {
        this.uploaded.set(name, { hash, model: modelFormat.decode(await this.readBlob(hash)) })
        this.arrivals++
      } catch (error) {
        if (!this.failed.has(name)) this.arrivals++
        this.failed.add(name)
        throw error
      }
    })
  }
}
