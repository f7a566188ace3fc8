import type { Slot } from '../world/play/item'
import type { Affine } from './affine'

/** Triangles as plain arrays, in metres: x east, y north, z up, anticlockwise seen from outside. */
export interface Mesh {
  positions: Float32Array
  normals: Float32Array
  /** Linear RGB for each vertex. */
  colours: Float32Array
  indices: Uint32Array
  /** Two for each vertex, where the part has a texture. (0, 0) is the image's top-left. */
  uvs?: Float32Array
  /** Four joints for each vertex, with weights that sum to 1, where the model has clips. */
  skin?: { joints: Uint16Array; weights: Float32Array }
}

export type TextureWrap = 'repeat' | 'clamp' | 'mirror'

/** Multiplies the vertex colours, on the levels that have `uvs`. */
export interface PartTexture {
  /** Of a stored texture. */
  hash: string
  wrap: [u: TextureWrap, v: TextureWrap]
  /** Enlarged without smoothing. */
  crisp: boolean
}

export interface ModelPart {
  /** The same shape at falling detail, the full one first. A level may be empty where the part is too small to see. */
  levels: Mesh[]
  /** Hidden while the player stands under it. */
  roof?: boolean
  /** A creature's own hat, weapon or shield, which gives way to an item in that slot. */
  slot?: Slot
  /** Turns to face a target while the rest stands still, as the shooter on a tower does. */
  swivels?: boolean
  texture?: PartTexture
  /** Texels with less alpha than this are not drawn. */
  cutoff?: number
  /** Makes it see-through, by this times the texture's alpha. */
  opacity?: number
  doubleSided?: boolean
}

/** An animation, sampled at even steps. */
export interface Clip {
  name: string
  seconds: number
  frames: number
  /** For each frame and joint, the top three rows of the matrix that moves a vertex from its rest position. */
  matrices: Float32Array
}

/**
 * Where a slot's item goes. Its origin is the middle of the fist, the shield or the chest, or of the head at the brow.
 * A blade runs up z, and the front of anything is to the south.
 */
export interface Anchor {
  joint: number
  /** From the anchor to the model at rest. */
  matrix: Affine
}

/** A model stands on z = 0 with the middle of its footprint at the origin, and faces south (-y). */
export interface Model {
  parts: ModelPart[]
  joints: number
  clips: Clip[]
  /** Only built-in models have these two. For the rest they are guessed. */
  anchors?: Record<Slot, Anchor>
  /** From an item's model to the anchor of the slot that it was drawn for. */
  grip?: { slot: Slot; matrix: Affine }
}
