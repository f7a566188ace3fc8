import type { GroundTextures, Material, Pixels, Renderer, RenderJob } from '../job'
import {
  batch,
  BLACK,
  BLUE,
  CLEAR,
  GREEN,
  grey,
  ground,
  inside,
  job,
  pixels,
  quad,
  RED,
  SIDE,
  texture,
  WHITE,
  WHOLE,
  type Area,
  type Colour,
} from './picture-parts'

/** What any `Renderer` must draw. Nothing here knows a back end. */
interface Case {
  job(): RenderJob
  /** At the middle of a pixel, in metres. Undefined where renderers may fairly differ, as on a shadow's edge. */
  expected(x: number, y: number): Colour | undefined
}

const UNLIT: Material = { unlit: true }
const OVERLAY: Material = { unlit: true, transparent: true, overlay: 'depth-tested' }
const WEST_HALF: Area = [0, 0, 32, 64]
const BAND: Area = [0, 24, 64, 40]
const YELLOW: Colour = [255, 255, 0, 255]
const QUARTERS = [[RED, GREEN], [BLUE, WHITE]] // prettier-ignore
const LEVEL_COLOURS = [RED, GREEN, BLUE, YELLOW, WHITE, BLACK, RED]
const SLOT_COLOURS = [RED, GREEN, BLUE, YELLOW, WHITE]

const quartered = (rest = {}) => texture(2, (column, row) => QUARTERS[row][column], { crisp: true, ...rest })
const quarterAt = (x: number, y: number, size: number) =>
  QUARTERS[1 - (Math.floor(y / size) % 2)][Math.floor(x / size) % 2]
const seeThrough = ([red, green, blue]: Colour): Colour => [red, green, blue, 127.5]

/** A plate 16 m up, under a sun 45° to the east, throws its shadow 16 m west. */
const PLATE: Area = [36, 20, 56, 44]
const SHADOW: Area = [20, 20, 40, 44]
const SUN = {
  sunDirection: [Math.SQRT1_2, 0, Math.SQRT1_2],
  sunLight: [0.8, 0.8, 0.8],
  skyLight: [0.2, 0.2, 0.2],
} as const
const SHADOWS = { centre: [32, 32, 0], radius: 64, size: 512, soft: true, fromGround: true } as const
const SUNLIT = grey(0.2 + 0.8 * Math.SQRT1_2)
function shadowed(x: number, y: number): Colour | undefined {
  const within = (margin: number) =>
    inside([SHADOW[0] - margin, SHADOW[1] - margin, SHADOW[2] + margin, SHADOW[3] + margin], x, y)
  return inside(PLATE, x, y) || !within(1) ? SUNLIT : within(-1) ? grey(0.2) : undefined
}

/** A texture whose every level has a colour of its own, at a size where only that level fits. */
const mipLevel = (level: number): Case => ({
  job: () =>
    job([
      batch(quad(WHOLE, 0, 2 ** level), {
        ...UNLIT,
        texture: texture(64, (_column, _row, each) => LEVEL_COLOURS[each]),
      }),
    ]),
  expected: () => LEVEL_COLOURS[level],
})

const flatColour = (colour: Colour, side: number, rest = {}) => texture(side, () => colour, rest)
const groundTextures = (rest: Partial<GroundTextures>): GroundTextures => ({
  colour: flatColour(WHITE, 4),
  mean: [255, 255, 255],
  repeat: 64,
  ...rest,
})

export const CASES: Record<string, Case> = {
  'an empty job with no sky is transparent': { job: () => job([]), expected: () => CLEAR },

  'a textured quad shows its texture the right way up': {
    job: () => job([batch(quad(WHOLE), { ...UNLIT, texture: quartered() })]),
    expected: (x, y) => quarterAt(x, y, 32),
  },
  'a texture repeats': {
    job: () => job([batch(quad(WHOLE, 0, 4), { ...UNLIT, texture: quartered() })]),
    expected: (x, y) => quarterAt(x, y, 8),
  },
  'a texture is clamped one way and mirrored the other': {
    job: () => job([batch(quad(WHOLE, 0, 2), { ...UNLIT, texture: quartered({ wrap: ['clamp', 'mirror'] }) })]),
    expected: (x, y) => QUARTERS[y >= 16 && y < 48 ? 1 : 0][x < 16 ? 0 : 1],
  },
  'a smooth texture blends its texels': {
    job: () =>
      job([
        batch(quad(WHOLE), {
          ...UNLIT,
          texture: texture(2, (column) => (column ? [160, 160, 160, 255] : [128, 128, 128, 255]), {
            wrap: ['clamp', 'clamp'],
          }),
        }),
      ]),
    expected(x) {
      const byte = Math.min(160, Math.max(128, 112 + x))
      return [byte, byte, byte, 255]
    },
  },

  'each instance has its own place, size and colour': {
    job: () =>
      job([
        batch(
          quad([0, 0, 8, 8]),
          UNLIT,
          { colour: RED },
          { at: [40, 8, 0], colour: GREEN, scale: 2 },
          { at: [8, 48, 0], colour: BLUE },
        ),
      ]),
    expected: (x, y) =>
      inside([0, 0, 8, 8], x, y)
        ? RED
        : inside([40, 8, 56, 24], x, y)
          ? GREEN
          : inside([8, 48, 16, 56], x, y)
            ? BLUE
            : CLEAR,
  },
  'a thousand instances are all drawn': {
    job: () =>
      job([
        batch(
          quad([0, 0, 2, 2]),
          UNLIT,
          ...Array.from({ length: 1024 }, (_, index) => ({
            at: [(index % 32) * 2, (index >> 5) * 2, 0] as const,
            colour: SLOT_COLOURS[index % 5],
          })),
        ),
      ]),
    expected: (x, y) => SLOT_COLOURS[(Math.floor(y / 2) * 32 + Math.floor(x / 2)) % 5],
  },
  'one mesh serves two batches': {
    job() {
      const mesh = quad(WEST_HALF)
      return job([batch(mesh, UNLIT, { colour: RED }), batch(mesh, UNLIT, { at: [32, 0, 0], colour: BLUE })])
    },
    expected: (x) => (x < 32 ? RED : BLUE),
  },
  'a joint moves its vertices, between two frames': {
    job() {
      const mesh = {
        ...quad([0, 0, 16, 64]),
        skin: {
          joints: new Uint16Array(16),
          weights: Float32Array.from({ length: 16 }, (_, index) => +(index % 4 === 0)),
        },
      }
      const shifted = (east: number) => [1, 0, 0, east, 0, 1, 0, 0, 0, 0, 1, 0]
      return job([
        {
          ...batch(mesh, UNLIT, { frame: 0.5 }),
          poses: { joints: 1, frames: 2, matrices: Float32Array.of(...shifted(0), ...shifted(48)) },
        },
      ])
    },
    expected: (x) => (x >= 24 && x < 40 ? WHITE : CLEAR),
  },
  'the back of a face is drawn only if it is double-sided': {
    job() {
      const turned = (area: Area) => ({ ...quad(area), indices: Uint16Array.of(2, 1, 0, 3, 2, 0) })
      return job([batch(turned(WEST_HALF), { ...UNLIT, doubleSided: true }), batch(turned([32, 0, 64, 64]), UNLIT)])
    },
    expected: (x) => (x < 32 ? WHITE : CLEAR),
  },

  'the nearer of two solids wins, whichever comes first': {
    job: () => job([batch(quad(WEST_HALF, 5), UNLIT, { colour: RED }), batch(quad(WHOLE), UNLIT, { colour: BLUE })]),
    expected: (x) => (x < 32 ? RED : BLUE),
  },
  'an overlay wins against the surface that it lies on, and is hidden by what stands before it': {
    job: () =>
      job([
        batch(quad(BAND), OVERLAY, { colour: GREEN }),
        batch(quad(WHOLE), UNLIT, { colour: BLUE }),
        batch(quad(WEST_HALF, 10), UNLIT, { colour: RED }),
      ]),
    expected: (x, y) => (x < 32 ? RED : inside(BAND, x, y) ? GREEN : BLUE),
  },
  'an overlay for what is hidden shows only behind something well before it': {
    job: () =>
      job([
        batch(quad(BAND), { ...OVERLAY, overlay: 'where-hidden' }, { colour: GREEN }),
        batch(quad(WHOLE, 0.5), UNLIT, { colour: BLUE }),
        batch(quad(WEST_HALF, 10), UNLIT, { colour: RED }),
      ]),
    expected: (x, y) => (x >= 32 ? BLUE : inside(BAND, x, y) ? GREEN : RED),
  },
  'an overlay on top shows through everything': {
    job: () =>
      job([
        batch(quad(BAND), { ...OVERLAY, overlay: 'on-top' }, { colour: GREEN }),
        batch(quad(WHOLE, 10), UNLIT, { colour: RED }),
      ]),
    expected: (x, y) => (inside(BAND, x, y) ? GREEN : RED),
  },

  'what is transparent blends with the solid behind it, even if it comes first': {
    job: () =>
      job([
        batch(quad(WEST_HALF, 5), { ...UNLIT, transparent: true }, { colour: seeThrough(RED) }),
        batch(quad(WHOLE), UNLIT, { colour: BLUE }),
      ]),
    expected: (x) => (x < 32 ? [127.5, 0, 127.5, 255] : BLUE),
  },
  'texels under the cutoff are holes': {
    job: () =>
      job([
        batch(quad(WHOLE, 5), {
          ...UNLIT,
          cutoff: 0.5,
          texture: texture(2, (column) => (column ? CLEAR : RED), { crisp: true }),
        }),
        batch(quad(WHOLE), UNLIT, { colour: BLUE }),
      ]),
    expected: (x) => (x < 32 ? RED : BLUE),
  },

  ...Object.fromEntries(
    [0, 1, 2, 3, 5].map((level) => [
      `a texture at 1/${2 ** level} of its size shows mip level ${level}`,
      mipLevel(level),
    ]),
  ),
  'neighbours in an atlas do not bleed into each other at any level': {
    job: () =>
      job(
        Array.from({ length: 64 }, (_, index) => {
          const [x, y] = [(index % 8) * 8, (index >> 3) * 8]
          // From much enlarged to far past the last level, at sizes that do and do not halve evenly.
          const mesh = quad([x, y, x + 8, y + 8], 0, 1.37 * 2 ** ((index % 8) - 2))
          return batch(mesh, {
            ...UNLIT,
            texture: flatColour(SLOT_COLOURS[index % 5], [2, 7, 16, 32, 33, 64, 100, 128][index >> 3]),
          })
        }),
      ),
    expected: (x, y) => SLOT_COLOURS[((y >> 3) * 8 + (x >> 3)) % 5],
  },

  'a plate casts its shadow on a floor': {
    job: () => job([batch(quad(WHOLE), {}), batch(quad(PLATE, 16), {})], { shadows: SHADOWS }, SUN),
    expected: shadowed,
  },
  'a plate casts its shadow on the ground': {
    job: () =>
      job([batch(quad(PLATE, 16), {})], { shadows: { ...SHADOWS, soft: false }, ground: [ground(() => WHITE)] }, SUN),
    expected: shadowed,
  },
  'what is transparent casts no shadow': {
    job: () => job([batch(quad(WHOLE), {}), batch(quad(PLATE, 16), { transparent: true })], { shadows: SHADOWS }, SUN),
    expected: () => SUNLIT,
  },
  'fog hides what is past its far end': {
    job: () =>
      job(
        [batch(quad(WHOLE), {}, { colour: RED }), batch(quad(WEST_HALF, 90), {}, { colour: RED })],
        {},
        { fog: { near: 60, far: 80 }, sky: { zenith: [0, 0, 1], horizon: [0, 1, 0] } },
      ),
    expected: (x) => (x < 32 ? RED : GREEN),
  },

  'crisp ground keeps the edge of every cell': {
    job: () => job([], { ground: [ground((x, y) => ((x + y) & 1 ? [255, 0, 0, 0] : [0, 0, 255, 0]))] }),
    expected: (x, y) => ((Math.floor(x) + Math.floor(y)) & 1 ? RED : BLUE),
  },
  'ground shows each of four thousand textures in its own cell': {
    job() {
      const slotAt = (x: number, y: number) => (inside(WHOLE, x, y) ? y * SIDE + x : 0)
      const textures = Array.from({ length: SIDE * SIDE }, (_, slot) =>
        groundTextures({ colour: flatColour(SLOT_COLOURS[slot % 5], 4, { crisp: true }), repeat: 1 }),
      )
      return job([], { ground: [{ ...ground(() => [255, 255, 255, 0], slotAt), textures }] })
    },
    expected: (x, y) => SLOT_COLOURS[(Math.floor(y) * SIDE + Math.floor(x)) % 5],
  },
  'a ground texture has its top to the north': {
    job: () =>
      job([], {
        ground: [{ ...ground(() => [255, 255, 255, 0]), textures: [groundTextures({ colour: quartered() })] }],
      }),
    expected: (x, y) => quarterAt(x, y, 32),
  },
  'a normal map turns the ground to the sun': {
    job() {
      const textures = [groundTextures({ normal: flatColour([218, 128, 218, 255], 4) }), groundTextures({})]
      return job(
        [],
        {
          ground: [
            {
              ...ground(
                () => [255, 255, 255, 0],
                (x) => +(x >= 32),
              ),
              textures,
            },
          ],
        },
        { ...SUN, groundLight: SUN.skyLight },
      )
    },
    expected: (x) => (x < 32 ? WHITE : SUNLIT),
  },
}

/** Bytes either way, in any channel. */
const TOLERANCE = 5

export interface Outcome {
  wrongPixels: number
  expected: Pixels
  actual: Pixels
  /** Red where the two differ. */
  difference: Pixels
}

export async function runCase(renderer: Renderer, name: string): Promise<Outcome> {
  const actual = await renderer.capture(SIDE, SIDE, CASES[name].job())
  const wanted = (column: number, row: number) => CASES[name].expected(column + 0.5, SIDE - row - 0.5)
  let wrongPixels = 0
  const difference = pixels(SIDE, SIDE, (column, row) => {
    const wrong = wanted(column, row)?.some(
      (byte, channel) => Math.abs(byte - actual.data[(row * SIDE + column) * 4 + channel]) > TOLERANCE,
    )
    if (wrong) wrongPixels++
    return wrong ? RED : BLACK
  })
  return {
    wrongPixels,
    actual,
    difference,
    expected: pixels(SIDE, SIDE, (column, row) => wanted(column, row) ?? [128, 0, 128, 255]),
  }
}
