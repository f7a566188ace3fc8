import type { Affine } from '../mesh/affine'
import type { ModelPart } from '../mesh/model'
import { INSTANCE_FLOATS, type Batch, type Material, type Mesh, type Poses, type Vec3 } from '../render/job'
import type { Rgb } from '../world/colour'
import { sameItems } from '../world/same-items'
import { animationOf, frameOf, type Motion, type Shape } from './shape'
import type { TextureLibrary } from './texture-library'
import type { Viewpoint } from './viewpoint'

/** The radius on screen, in pixels, down to which each level of detail is used. */
export const LEVEL_RADII = [44, 10, 0.7]
export const LEVEL_TINTS: Rgb[] = [[0.55, 1.3, 0.55], [1.5, 1.25, 0.35], [1.7, 0.6, 0.45], [1.3, 0.5, 1.6], [0.45, 0.7, 1.9]] // prettier-ignore

/** One showing of a shape. */
export interface Showing {
  shape: Shape
  /** From the model to the world. */
  matrix: Affine
  tint: Rgb
  /** Under 1, it is see-through. */
  opacity?: number
  motion?: Motion
  /** Into its clip. */
  seconds?: number
}

interface Gathering {
  part: ModelPart
  mesh: Mesh
  ghost: boolean
  poses?: Poses
  floats: Float32Array
  length: number
  largest: number
  last?: Batch
}

export function singleInstance(matrix: Affine, tint: Rgb, opacity = 1): Float32Array {
  return Float32Array.of(...matrix, ...tint, opacity, 0)
}

/** Gathers one frame's showings into a batch for each mesh. A batch that comes out as it was last time is the same object. */
export class Batcher {
  /** Colours each level of detail. */
  tintLevels = false
  private readonly solids = new Map<Mesh, Gathering>()
  private readonly ghosts = new Map<Mesh, Gathering>()

  constructor(private readonly textures: TextureLibrary) {}

  /**
   * `pixels` is its radius on screen, already scaled by the quality's detail. Panes share their scenery's showings, so
   * what differs between panes is passed beside it.
   */
  add(showing: Showing, pixels: number, seconds = showing.seconds ?? 0, roofless = false): void {
    const { shape, matrix, tint, opacity = 1, motion = 'idle' } = showing
    const level = pixels >= LEVEL_RADII[0] ? 0 : pixels >= LEVEL_RADII[1] ? 1 : 2
    const animation = shape.animated ? animationOf(shape.model) : undefined
    const clip = animation?.clips[motion]
    const frame = clip ? frameOf(clip, seconds) : 0
    const colour = this.tintLevels ? LEVEL_TINTS[level] : tint

    for (const part of shape.model.parts) {
      const mesh = part.levels[Math.min(level, part.levels.length - 1)]
      if ((roofless && part.roof) || mesh.indices.length === 0) continue
      // A still copy of an animated model is another batch of the same mesh, so it needs a key of its own.
      const gathering = this.gatheringFor(
        part,
        animation || !mesh.skin ? mesh : stillCopy(mesh),
        opacity < 1,
        animation?.poses,
      )
      const { floats, length: at } = gathering
      floats.set(matrix, at)
      floats.set(colour, at + 12)
      floats[at + 15] = opacity * (part.opacity ?? 1)
      floats[at + 16] = frame
      gathering.length += INSTANCE_FLOATS
      gathering.largest = Math.max(gathering.largest, pixels)
    }
  }

  /** For creatures and previews, which are looked at more closely than scenery, and keep their detail twice as far. */
  addIfSeen(showing: Showing & { centre: Vec3; radius: number }, viewpoint: Viewpoint, detail: number): void {
    const { centre, radius } = showing
    if (viewpoint.seesSphere(...centre, radius + 3))
      this.add(showing, radius * 2 * detail * viewpoint.pixelsPerMetre(viewpoint.distanceTo(...centre)))
  }

  finish(): Batch[] {
    const batches: Batch[] = []
    for (const gatherings of [this.solids, this.ghosts])
      for (const [mesh, gathering] of gatherings) {
        if (gathering.length === 0) gatherings.delete(mesh)
        else batches.push((gathering.last = this.batchOf(gathering)))
        gathering.length = gathering.largest = 0
      }
    return batches
  }

  private gatheringFor(part: ModelPart, mesh: Mesh, ghost: boolean, poses?: Poses): Gathering {
    const gatherings = ghost ? this.ghosts : this.solids
    let gathering = gatherings.get(mesh)
    if (!gathering)
      gatherings.set(
        mesh,
        (gathering = {
          part,
          mesh,
          ghost,
          poses,
          floats: new Float32Array(INSTANCE_FLOATS * 8),
          length: 0,
          largest: 0,
        }),
      )
    if (gathering.length === gathering.floats.length) {
      const larger = new Float32Array(gathering.length * 2)
      larger.set(gathering.floats)
      gathering.floats = larger
    }
    return gathering
  }

  private batchOf({ part, mesh, ghost, poses, floats, length, largest, last }: Gathering): Batch {
    // A texture wraps round a model, and often holds much else, so it is wanted several times the model's size.
    const texture = mesh.uvs && part.texture && this.textures.texture(part.texture.hash, largest * 12, part.texture)
    const material: Material =
      last && last.material.texture === texture
        ? last.material
        : {
            texture,
            cutoff: part.cutoff,
            doubleSided: part.doubleSided,
            transparent: ghost || part.opacity !== undefined,
          }
    const instances = floats.subarray(0, length)
    return last?.material === material && sameItems(last.instances, instances)
      ? last
      : { mesh, material, poses, instances: instances.slice() }
  }
}

const stillCopies = new WeakMap<Mesh, Mesh>()

function stillCopy(mesh: Mesh): Mesh {
  if (!stillCopies.has(mesh)) stillCopies.set(mesh, { ...mesh, skin: undefined })
  return stillCopies.get(mesh)!
}
