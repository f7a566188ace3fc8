import type { Mesh, Model, ModelPart } from '../../model'
import { sampleClips, type Rig } from './rig'
import { normalOf, type Colour, type Face, type Shape } from './shape'
import { add, areaVector, times, unit, Z, type Vec3 } from './vector'

interface PartRecipe {
  /** Draws the near level, or the middle one when `near` is false. */
  draw: (near: boolean) => Shape
  /** Draws the far level, given the colour that the near one blurs to. */
  far: (colour: Colour) => Shape
}

export interface Recipe extends PartRecipe {
  roof?: PartRecipe
  rig?: Rig
}

interface Vertex {
  position: Vec3
  normal: Vec3
  colour: Colour
  joint: number
}

const FACE_VARIATION = 0.04
const OCCLUSION = { metres: 0.7, darkest: 0.68 }

export function buildModel(recipe: Recipe): Model {
  const { roof, rig } = recipe
  const skinned = rig !== undefined
  const parts: ModelPart[] = [{ levels: buildLevels(recipe, skinned) }]
  if (roof) parts.push({ levels: buildLevels(roof, skinned), roof: true })
  return { parts, joints: rig?.joints.length ?? 0, clips: rig ? sampleClips(rig) : [] }
}

function buildLevels({ draw, far }: PartRecipe, skinned: boolean): Mesh[] {
  const near = draw(true)
  return [faceted(near), faceted(draw(false)), welded(far(near.meanColour()))].map((polygons) =>
    pack(polygons, skinned),
  )
}

function faceted(shape: Shape): Vertex[][] {
  return shape.mottle(FACE_VARIATION).faces.map((face) => {
    const normal = normalOf(face)
    return face.points.map((position) => ({ position, normal, colour: occluded(face, position), joint: face.joint }))
  })
}

/** Shares corners between faces of one colour. Facets are too small to see this far off, and vertices cost. */
function welded(shape: Shape): Vertex[][] {
  const shared = new Map<string, Vertex>()
  return shape.faces.map((face) =>
    face.points.map((position) => {
      const key = [...position, ...face.colour, face.joint].map((value) => Math.round(value * 1000)).join()
      const vertex = shared.get(key) ?? {
        position,
        normal: [0, 0, 0],
        colour: occluded(face, position),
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
