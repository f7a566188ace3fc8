import type { Material, Node } from '@gltf-transform/core'
import { UNKNOWN_GROUND } from '../../mesh/ground-cover'
import type { ReadBlob } from '../../world/blobs'
import type { Ground } from '../../world/catalog'
import { linearColour } from '../../world/colour'
import type { Content } from '../../world/content'
import { chunkKeyAt, clampToBox, indexInChunk, type Box } from '../../world/coordinates'
import { cornerHeight, type Terrain } from '../../world/terrain'
import { groundImage, readTexture } from '../ground-picture'
import type { Progress } from '../world-format'
import { setSampling, type GlbParts } from './glb-parts'

/** Cells along a side of one mesh, so that an engine can cull the ground in pieces. */
const SQUARE = 128
const MOST_TEXTURE_SIDE = 1024

interface Surface {
  /** By a corner's place in its square. */
  vertices: Map<number, number>
  positions: number[]
  normals: number[]
  uvs: number[]
  indices: number[]
}

export interface GroundSources {
  terrain: Terrain
  content: Content
  box: Box
  step: number
  read: ReadBlob
  progress: Progress
}

/** A node for each square, with a primitive for each ground material on it. The terrain must be loaded. */
export async function groundNodes(parts: GlbParts, sources: GroundSources): Promise<Node[]> {
  const { content, box, step, read, progress } = sources
  const grounds = new Map([...content.grounds.values()].map((ground) => [ground.code, ground]))
  const materials = new Map<number, Material>()
  const nodes: Node[] = []
  const side = SQUARE * step
  for (let y = box.y; y < box.y + box.height; y += side)
    for (let x = box.x; x < box.x + box.width; x += side) {
      progress('Building the ground', (y - box.y) / box.height)
      const square = {
        x,
        y,
        width: Math.min(side, box.x + box.width - x),
        height: Math.min(side, box.y + box.height - y),
      }
      const mesh = parts.gltf.createMesh(`Ground ${x} ${y}`)
      for (const [code, { positions, normals, uvs, indices }] of surfacesOf(square, grounds, sources)) {
        const ground = grounds.get(code)
        if (!materials.has(code)) materials.set(code, await materialOf(ground, parts, read))
        const arrays = {
          positions: Float32Array.from(positions),
          normals: Float32Array.from(normals),
          indices: Uint32Array.from(indices),
        }
        mesh.addPrimitive(
          parts
            .primitive({ ...arrays, uvs: ground?.texture && Float32Array.from(uvs) })
            .setMaterial(materials.get(code)!),
        )
      }
      nodes.push(parts.gltf.createNode(mesh.getName()).setMesh(mesh))
    }
  return nodes
}

function surfacesOf(square: Box, grounds: Map<number, Ground>, { terrain, step }: GroundSources): Map<number, Surface> {
  const metres = (x: number, y: number): number => cornerHeight(terrain, x, y)! / 1000
  const [right, top] = [square.x + square.width, square.y + square.height]
  function vertex(surface: Surface, x: number, y: number, repeat: number): number {
    const key = (y - square.y) * (square.width + 1) + x - square.x
    if (!surface.vertices.has(key)) {
      surface.vertices.set(key, surface.vertices.size)
      surface.positions.push(x, y, metres(x, y))
      surface.normals.push(
        metres(x - step, y) - metres(x + step, y),
        metres(x, y - step) - metres(x, y + step),
        2 * step,
      )
      // Whole copies of the texture are taken off, since a large number has too few digits left for a texel.
      surface.uvs.push(x / repeat - Math.floor(square.x / repeat), Math.ceil(top / repeat) - y / repeat)
    }
    return surface.vertices.get(key)!
  }

  const surfaces = new Map<number, Surface>()
  for (let south = square.y; south < top; south += step)
    for (let west = square.x; west < right; west += step) {
      const { x, y } = clampToBox({ x: west + (step >> 1), y: south + (step >> 1) }, square)
      const code = terrain.chunk(chunkKeyAt(x, y))!.grounds[indexInChunk(x, y)]
      if (!surfaces.has(code))
        surfaces.set(code, { vertices: new Map(), positions: [], normals: [], uvs: [], indices: [] })
      const surface = surfaces.get(code)!
      const repeat = grounds.get(code)?.texture?.repeat ?? 1
      const [east, north] = [Math.min(right, west + step), Math.min(top, south + step)]
      const [a, c] = [vertex(surface, west, south, repeat), vertex(surface, east, north, repeat)]
      surface.indices.push(a, vertex(surface, east, south, repeat), c, a, c, vertex(surface, west, north, repeat))
    }
  return surfaces
}

async function materialOf(ground: Ground | undefined, parts: GlbParts, read: ReadBlob): Promise<Material> {
  const material = parts.material(ground?.name ?? 'Unknown ground')
  if (!ground?.texture) return material.setBaseColorFactor([...linearColour(ground?.colour ?? UNKNOWN_GROUND), 1])
  const { crisp = false, roughness } = ground.texture
  material.setBaseColorTexture(
    await parts.texture(`${ground.name} ${ground.code}`, () => groundImage(ground, read, MOST_TEXTURE_SIDE)),
  )
  setSampling(material.getBaseColorTextureInfo()!, { wrap: ['repeat', 'repeat'], crisp })
  if (!roughness) return material
  return material
    .setRoughnessFactor(1)
    .setMetallicRoughnessTexture(await parts.texture(roughness, () => readTexture(roughness, read, MOST_TEXTURE_SIDE)))
}
