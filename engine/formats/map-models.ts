import { builtinModel } from '../mesh/builtin'
import type { Mesh } from '../mesh/model'
import { colourBytes, type Rgb } from '../world/colour'
import type { Content } from '../world/content'
import type { Point } from '../world/coordinates'
import { resolveRenderable } from '../world/renderable'
import { footprintCentre, rotate, type PlacedScenery } from '../world/scenery'
import type { Size } from '../world/texture'

const MIDDLE_DETAIL = 1
/** Metres to the south-east that a shadow falls, for each metre of height. */
const SHADOW_LENGTH = 0.35
const SHADE = 0.72

type Corner = Point & { z: number }

/** Built-in models as they look from above, with their shadows, for a map that is fine enough to show them. */
export class MapModels {
  private readonly tops: Float32Array
  private readonly shaded: Uint8Array

  constructor(
    private readonly map: Size & { data: Uint8ClampedArray },
    private readonly content: Content,
    private readonly pixelOf: (point: Point) => Point,
  ) {
    this.tops = new Float32Array(map.width * map.height)
    this.shaded = new Uint8Array(map.width * map.height)
  }

  /** Returns false for scenery whose model is not built in. */
  draw(piece: PlacedScenery): boolean {
    const kind = this.content.sceneryKinds.get(piece.kind)
    const look = kind && resolveRenderable(this.content.renderables, kind.renderable)
    const models = look?.models.map((name) => (name.startsWith('builtin:') ? builtinModel(name.slice(8)) : undefined))
    if (!kind || !look || !models?.every((model) => model !== undefined)) return false
    const centre = footprintCentre(piece, kind.footprint)
    const scale = piece.scale * look.scale
    const { x: cos, y: sin } = rotate({ x: scale, y: 0 }, piece.rotation + look.rotation)
    const place = ([x, y, z]: Float32Array): Corner => ({
      x: centre.x + x * cos - y * sin,
      y: centre.y + x * sin + y * cos,
      z: z * scale,
    })
    const tint = colourBytes(piece.tint ?? look.tint ?? '#ffffff')
    for (const { levels } of models.flatMap(({ parts }) => parts)) this.drawMesh(levels[MIDDLE_DETAIL], place, tint)
    return true
  }

  private drawMesh({ positions, colours, indices }: Mesh, place: (at: Float32Array) => Corner, tint: Rgb): void {
    const { tops, shaded } = this
    const { data } = this.map
    for (let first = 0; first < indices.length; first += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => place(positions.subarray(indices[first + corner] * 3)))
      const [u, v] = [b, c].map(({ x, y, z }) => ({ x: x - a.x, y: y - a.y, z: z - a.z }))
      const [east, north, up] = [u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x]
      if (up <= 0) continue
      const light = 0.95 + (0.2 * (north - east)) / Math.hypot(east, north, up)
      const colour = tint.map((byte, channel) => byte * light * colours[indices[first] * 3 + channel] ** (1 / 2.2))
      const top = Math.max(0.01, (a.z + b.z + c.z) / 3)
      this.fill([a, b, c], (pixel) => {
        if (top <= tops[pixel]) return
        tops[pixel] = top
        data.set(colour, pixel * 4)
      })
      const cast = [a, b, c].map(({ x, y, z }) => ({ x: x + z * SHADOW_LENGTH, y: y - z * SHADOW_LENGTH }))
      this.fill(cast, (pixel) => {
        if (tops[pixel] > 0 || shaded[pixel]) return
        shaded[pixel] = 1
        for (let channel = 0; channel < 3; channel++) data[pixel * 4 + channel] *= SHADE
      })
    }
  }

  /** Visits the pixels whose middles are in a triangle. */
  private fill(triangle: Point[], visit: (pixel: number) => void): void {
    const { width, height } = this.map
    const [a, b, c] = triangle.map(this.pixelOf)
    const span = (axis: 'x' | 'y', size: number): number[] => [
      Math.max(0, Math.round(Math.min(a[axis], b[axis], c[axis]))),
      Math.min(size, Math.round(Math.max(a[axis], b[axis], c[axis]))),
    ]
    const [[left, right], [top, bottom]] = [span('x', width), span('y', height)]
    for (let row = top; row < bottom; row++)
      for (let column = left; column < right; column++) {
        const side = (from: Point, to: Point): boolean =>
          (to.x - from.x) * (row + 0.5 - from.y) > (to.y - from.y) * (column + 0.5 - from.x)
        if (side(a, b) === side(b, c) && side(b, c) === side(c, a)) visit(row * width + column)
      }
  }
}
