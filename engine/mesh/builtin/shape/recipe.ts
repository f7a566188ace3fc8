import { SLOTS, type Slot } from '../../../world/play/item'
import type { Mesh, Model, ModelPart } from '../../model'
import { sampleClips, type Rig } from './rig'
import { normalOf, NOTHING, type Colour, type Face, type Shape } from './shape'
import { add, areaVector, times, unit, Z, type Vec3 } from './vector'

interface PartRecipe {
  /** Draws the near level, or the middle one when `near` is false. */
  draw: (near: boolean) => Shape
  /** Draws the far level, given the colour that the near one blurs to. */
  far: (colour: Colour) => Shape
}

export interface Recipe extends PartRecipe, Pick<Model, 'anchors' | 'grip'> {
  roof?: PartRecipe
  /** What a creature has in each slot until it is given an item. */
  gear?: (near: boolean) => Partial<Record<Slot, Shape | false>>
  /** What the rest swivels on. */
  base?: PartRecipe
  rig?: Rig
  /** It is seen off the ground, so its foot is not darkened. */
  carried?: boolean
}

interface Vertex {
  position: Vec3
  normal: Vec3
  colour: Colour
  joint: number
}

type Shade = (face: Face, position: Vec3) => Colour

const FACE_VARIATION = 0.04
const OCCLUSION = { metres: 0.7, darkest: 0.68 }

export function buildModel(recipe: Recipe): Model {
  const { roof, gear, base, rig, anchors, grip } = recipe
  const parts: ModelPart[] = [{ levels: buildLevels(recipe, recipe) }]
  for (const slot of SLOTS) {
    const draw = (near: boolean): Shape => gear?.(near)[slot] || NOTHING
    if (draw(true).faces.length > 0) parts.push({ levels: buildLevels({ draw, far: () => NOTHING }, recipe), slot })
  }
  if (base) {
    for (const part of parts) part.swivels = true
    parts.push({ levels: buildLevels(base, recipe) })
  }
  if (roof) parts.push({ levels: buildLevels(roof, recipe), roof: true })
  return { parts, joints: rig?.joints.length ?? 0, clips: rig ? sampleClips(rig) : [], anchors, grip }
}

function buildLevels({ draw, far }: PartRecipe, { rig, carried }: Recipe): Mesh[] {
  const near = draw(true)
  const shade: Shade = carried ? (face) => face.colour : occluded
  return [faceted(near, shade), faceted(draw(false), shade), welded(far(near.meanColour()), shade)].map((polygons) =>
    pack(polygons, rig !== undefined),
  )
}

function faceted(shape: Shape, shade: Shade): Vertex[][] {
  return shape.mottle(FACE_VARIATION).faces.map((face) => {
    const normal = normalOf(face)
    return face.points.map((position) => ({ position, normal, colour: shade(face, position), joint: face.joint }))
  })
}

/** Shares corners between faces of one colour. Facets are too small to see this far off, and vertices cost. */
function welded(shape: Shape, shade: Shade): Vertex[][] {
  const shared = new Map<string, Vertex>()
  return shape.faces.map((face) =>
    face.points.map((position) => {
      const key = [...position, ...face.colour, face.joint].map((value) => Math.round(value * 1000)).join()
      const vertex = shared.get(key) ?? {
        position,
        normal: [0, 0, 0],
        colour: shade(face, position),
        joint: face.joint,
      }
      vertex.normal = add(vertex.normal, areaVector(face.points))
      shared.set(key, vertex)
      return vertex
    }),
  )
}

/** Darkens what is close to the ground, except for floors and the like, which see the whole sky. */
function occluded(face: Face, position: Vec3): Colour {
  const openness = Math.min(1, Math.max(0, position[Z] / OCCLUSION.metres, normalOf(face)[Z]))
  return times(face.colour, OCCLUSION.darkest + (1 - OCCLUSION.darkest) * openness)
}

function pack(polygons: Vertex[][], skinned: boolean): Mesh {
  const vertices = [...new Set(polygons.flat())]
  const numbers = new Map(vertices.map((vertex, index) => [vertex, index]))
  const triangles = polygons.flatMap((corners) =>
    corners.slice(2).flatMap((last, i) => [corners[0], corners[i + 1], last]),
  )
  const mesh: Mesh = {
    positions: Float32Array.from(vertices.flatMap((vertex) => vertex.position)),
    normals: Float32Array.from(vertices.flatMap((vertex) => unit(vertex.normal))),
    colours: Float32Array.from(vertices.flatMap((vertex) => vertex.colour.map((channel) => Math.min(1, channel)))),
    indices: Uint32Array.from(triangles.map((vertex) => numbers.get(vertex)!)),
  }
  if (skinned) {
    mesh.skin = {
      joints: Uint16Array.from(vertices.flatMap((vertex) => [vertex.joint, 0, 0, 0])),
      weights: Float32Array.from(vertices.flatMap(() => [1, 0, 0, 0])),
    }
  }
  return mesh
}
