import {
  GROUND_CELLS,
  type Batch,
  type GroundPatch,
  type Material,
  type Mesh,
  type Pixels,
  type RenderJob,
  type Texture,
  type Vec3,
} from '../job'

/** Pictures are this many pixels a side, and seen from straight above a pixel is a metre. */
export const SIDE = 64

/** sRGB bytes and alpha. */
export type Colour = readonly [number, number, number, number]
export const CLEAR: Colour = [0, 0, 0, 0]
export const WHITE: Colour = [255, 255, 255, 255]
export const BLACK: Colour = [0, 0, 0, 255]
export const RED: Colour = [255, 0, 0, 255]
export const GREEN: Colour = [0, 255, 0, 255]
export const BLUE: Colour = [0, 0, 255, 255]

export function grey(linear: number): Colour {
  const byte = 255 * (1.055 * linear ** (1 / 2.4) - 0.055)
  return [byte, byte, byte, 255]
}

export type Area = readonly [west: number, south: number, east: number, north: number]
export const WHOLE: Area = [0, 0, SIDE, SIDE]
export const inside = ([west, south, east, north]: Area, x: number, y: number) =>
  x >= west && x < east && y >= south && y < north

/** Faces up, with the texture's top to the north. */
export function quad([west, south, east, north]: Area, z = 0, repeats = 1): Mesh {
  return {
    positions: Float32Array.of(west, south, z, east, south, z, east, north, z, west, north, z),
    normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1),
    uvs: Float32Array.of(0, repeats, repeats, repeats, repeats, 0, 0, 0),
    indices: Uint16Array.of(0, 1, 2, 0, 2, 3),
  }
}

export interface Instance {
  at?: Vec3
  colour?: Colour
  scale?: number
  frame?: number
}

/** Colours here are made of 0 and 255 only, which are the same in sRGB and in linear light. */
export function batch(mesh: Mesh, material: Material, ...instances: Instance[]): Batch {
  const floats = (instances.length ? instances : [{}]).flatMap(
    ({ at: [x, y, z] = [0, 0, 0], colour = WHITE, scale = 1, frame = 0 }: Instance) => [
      ...[scale, 0, 0, x, 0, scale, 0, y, 0, 0, scale, z],
      ...colour.map((byte) => byte / 255),
      frame,
    ],
  )
  return { mesh, material, instances: new Float32Array(floats) }
}

export function pixels(width: number, height: number, colourAt: (column: number, row: number) => Colour): Pixels {
  const data = Array.from({ length: width * height }, (_, index) => colourAt(index % width, Math.floor(index / width)))
  return { width, height, data: Uint8Array.from(data.flat()) }
}

export function texture(
  side: number,
  colourAt: (column: number, row: number, level: number) => Colour,
  rest: Partial<Texture> = {},
): Texture {
  const levels = Array.from({ length: Math.floor(Math.log2(side)) + 1 }, (_, level) =>
    pixels(side >> level, side >> level, (column, row) => colourAt(column, row, level)),
  )
  return { levels, wrap: ['repeat', 'repeat'], crisp: false, ...rest }
}

/** The whole picture as ground. Alpha 0 keeps a cell crisp. */
export function ground(
  colourAt: (x: number, y: number) => Colour,
  slotAt: (x: number, y: number) => number = () => 0,
): GroundPatch {
  const slots = Uint16Array.from({ length: GROUND_CELLS ** 2 }, (_, cell) =>
    slotAt((cell % GROUND_CELLS) - 1, Math.floor(cell / GROUND_CELLS) - 1),
  )
  const colours = pixels(GROUND_CELLS, GROUND_CELLS, (column, row) => colourAt(column - 1, row - 1)).data
  return { mesh: quad(WHOLE), cover: { x: 0, y: 0, size: SIDE, colours, slots } }
}

/** From straight above, in an even white light with no sun. */
export function job(
  batches: Batch[],
  rest: Partial<Omit<RenderJob, 'environment'>> = {},
  light: Partial<RenderJob['environment']> = {},
): RenderJob {
  return {
    camera: {
      position: [SIDE / 2, SIDE / 2, 100],
      forward: [0, 0, -1],
      up: [0, 1, 0],
      near: 1,
      far: 200,
      lens: { height: SIDE },
    },
    environment: {
      sunDirection: [0, 0, 1],
      sunLight: [0, 0, 0],
      skyLight: [1, 1, 1],
      groundLight: [1, 1, 1],
      seconds: 0,
      ...light,
    },
    ground: [],
    batches,
    ...rest,
  }
}
