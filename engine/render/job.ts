/**
 * What a renderer is asked to draw, as plain data, in metres with z up. Colours are linear unless said otherwise.
 * Nothing in a job is ever changed in place: a renderer keeps what it has uploaded for as long as it is shown the same object.
 */

export type Vec3 = readonly [number, number, number]

/** sRGB bytes with straight alpha, top row first. */
export interface Pixels {
  width: number
  height: number
  data: Uint8Array
}

export interface Camera {
  position: Vec3
  forward: Vec3
  up: Vec3
  near: number
  far: number
  /** The vertical field of view in degrees, or the height in metres of an orthographic view. */
  lens: { fieldOfView: number } | { height: number }
}

export interface Environment {
  /** Towards the sun, of length 1. */
  sunDirection: Vec3
  sunLight: Vec3
  /** The light on what faces up, and on what faces down. */
  skyLight: Vec3
  groundLight: Vec3
  /** Without a sky, the background is transparent. */
  sky?: { zenith: Vec3; horizon: Vec3 }
  /** Between these distances things fade to the horizon's colour. */
  fog?: { near: number; far: number }
  /** A sea at this height, that reaches the horizon. */
  waterLevel?: number
  /** Turns all that is lit to a dim grey, so that vivid shapes and the ground's marks stand out. */
  muted?: boolean
  /** Moves the ripples. */
  seconds: number
}

/** The sun casts shadows within a sphere. */
export interface Shadows {
  centre: Vec3
  radius: number
  /** Texels a side. */
  size: number
  soft: boolean
  /** Whether hills cast shadows too, and not only what stands on them. */
  fromGround: boolean
  /** The last frame's shadows will do, as long as they cover the same sphere. */
  mayLag?: boolean
}

export interface Mesh {
  positions: Float32Array
  indices: Uint32Array | Uint16Array
  normals?: Float32Array
  colours?: Float32Array
  uvs?: Float32Array
  skin?: { joints: Uint16Array; weights: Float32Array }
}

export type Wrap = 'repeat' | 'clamp' | 'mirror'

export interface Texture {
  /** A mip chain, or the coarse end of one: each level half the one before, rounded down. */
  levels: Pixels[]
  wrap: readonly [u: Wrap, v: Wrap]
  /** Enlarged without smoothing. */
  crisp: boolean
}

export interface Material {
  /** Shown in its own colours, with no light, water or fog. */
  unlit?: boolean
  texture?: Texture
  /** Texels with less alpha are not drawn. */
  cutoff?: number
  /** Blended by its alpha, after all that is solid, in the job's order. It casts no shadow. */
  transparent?: boolean
  doubleSided?: boolean
  /** Shaded in its instance's colour alone, and never muted. It covers a plain copy of itself, and casts no shadow. */
  vivid?: boolean
  /**
   * An overlay hides nothing. One that is depth-tested wins against the surface that it lies on, and is hidden by what
   * stands before it. `where-hidden` shows only behind something that is a metre or more nearer.
   */
  overlay?: 'depth-tested' | 'on-top' | 'where-hidden'
}

/** For each frame and joint, the top three rows of a matrix. */
export interface Poses {
  joints: number
  frames: number
  matrices: Float32Array
}

/** The top three rows of its matrix; a colour and alpha that multiply the mesh's; and its frame, which may be fractional. */
export const INSTANCE_FLOATS = 17

export interface Batch {
  mesh: Mesh
  material: Material
  instances: Float32Array
  poses?: Poses
}

/** The textures of one ground material. They are kept in one atlas. */
export interface GroundTextures {
  colour: Texture
  normal?: Texture
  roughness?: Texture
  /** The colour texture's mean, as sRGB bytes. Its difference from that is laid over the blended ground colours. */
  mean: Vec3
  /** Metres from one copy to the next. */
  repeat: number
}

/** Ground cells a side, with one more each way that belongs to the neighbours. */
export const GROUND_CELLS = 66

/** What covers a square of ground, south row first. */
export interface GroundCover {
  /** The south-west corner and the side of the square, without the neighbours' cells. */
  x: number
  y: number
  size: number
  /** sRGB bytes for each cell. Alpha 255 blends with its neighbours and turns to rock on cliffs; 0 keeps a crisp edge. */
  colours: Uint8Array
  /** For each cell, an index into the patch's `textures`. */
  slots: Uint16Array
}

/** What is drawn over the cells of a `GroundCover`. */
export interface GroundMarks {
  /**
   * Four bytes for each cell. Two are the depths of two washes at its south-west corner, in which the ground gets a
   * contour line every metre. The third is 255 in a hatched region. The last is 85 for a square, 170 for a diamond and
   * 255 for a faint hatch. Hatched ground is never muted.
   */
  cells: Uint8Array
  /** sRGB from 0 to 1, three numbers for each of those six in turn. */
  colours: readonly number[]
}

export interface GroundPatch {
  mesh: Mesh
  cover: GroundCover
  /** Leave out where the ground is too far away for them to show. */
  textures?: readonly (GroundTextures | undefined)[]
  /** Washes over its own colours, to tell it from its neighbours. */
  tint?: Vec3
  marks?: GroundMarks
}

export interface RenderJob {
  camera: Camera
  environment: Environment
  shadows?: Shadows
  ground: GroundPatch[]
  batches: Batch[]
  wireframe?: boolean
  /** Lays the texture atlases over the picture. */
  showAtlases?: boolean
}

/** A part of the picture, in pixels from its top-left. */
export interface Pane {
  x: number
  y: number
  width: number
  height: number
  job: RenderJob
  /** Only these columns of the picture are drawn, so that another pane may have the rest of the same place. */
  columns?: readonly [from: number, to: number]
}

export interface FrameStats {
  drawCalls: number
  triangles: number
  /** All that the renderer holds on the GPU. */
  gpuBytes: number
  /** Meshes and textures that this frame had to send. */
  uploadedBytes: number
}

export interface Renderer {
  /** Panes share one copy of everything. */
  draw(width: number, height: number, panes: Pane[]): FrameStats
  /** Draws off screen. */
  capture(width: number, height: number, job: RenderJob): Promise<Pixels>
  dispose(): void
}
