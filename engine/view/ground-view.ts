import { colourGround, sampleGroundCodes, type GroundColours } from '../mesh/ground-cover'
import { buildGroundMesh, type GroundMesh } from '../mesh/ground-mesh'
import { sampleGround, type GroundSamples } from '../mesh/ground-samples'
import type { GroundPatch } from '../render/job'
import type { Ground } from '../world/catalog'
import type { Chunk } from '../world/chunk'
import { ancestorChunk, chunkLevel, neighbourChunk, TOP_LEVEL, type ChunkKey } from '../world/coordinates'
import type { Terrain } from '../world/terrain'
import { FrameCache, sameItems } from './frame-cache'
import type { SeenNode } from './ground-selection'
import type { TextureLibrary } from './texture-library'
import type { ViewedWorld } from './viewed-world'

const KEEP_FOR_FRAMES = 60
/** Under this, a ground's texture would show as its mean colour anyway. */
const TEXTURE_PIXELS_PER_METRE = 4

/** A chunk and the eight around it, each from the finest level that is loaded. */
export function surroundingsOf(terrain: Terrain, key: ChunkKey): (Chunk | undefined)[] {
  const chunks: (Chunk | undefined)[] = []
  for (let around = 0; around < 9; around++) {
    const neighbour = neighbourChunk(key, (around % 3) - 1, Math.floor(around / 3) - 1)
    let chunk: Chunk | undefined
    for (let level = chunkLevel(key); level <= TOP_LEVEL && !chunk; level++)
      chunk = terrain.chunk(ancestorChunk(neighbour, level))
    chunks.push(chunk)
  }
  return chunks
}

interface Shaped {
  chunks: unknown[]
  samples: GroundSamples
  mesh: GroundMesh
}

interface Covered {
  chunks: unknown[]
  revision: number
  codes: Uint16Array
  cover: GroundColours
  textures?: GroundPatch['textures']
}

/** Ground patches for nodes. An edit nearby makes a node compare its samples, and only one that differs is built again. */
export class GroundView {
  private readonly shaped = new FrameCache<string, Shaped>(KEEP_FOR_FRAMES)
  private readonly covered = new FrameCache<ChunkKey, Covered>(KEEP_FOR_FRAMES)
  private byCode = new Map<number, Ground>()
  private groundsRevision = -1

  constructor(
    private readonly world: ViewedWorld,
    private readonly textures: TextureLibrary,
  ) {}

  patch(node: SeenNode, chunks: unknown[], detail: number): GroundPatch {
    const covered = this.cover(node, chunks)
    const patch = { mesh: this.shape(node, chunks), cover: covered.cover }
    if (node.level > 0 || node.pixelsPerMetre < TEXTURE_PIXELS_PER_METRE) return patch

    const textures = covered.cover.grounds.map((ground) => this.textures.ground(ground, node.pixelsPerMetre / detail))
    if (!sameItems(covered.textures, textures)) covered.textures = textures
    return textures.some(Boolean) ? { ...patch, textures: covered.textures } : patch
  }

  endFrame(): void {
    this.shaped.endFrame()
    this.covered.endFrame()
  }

  private shape(node: SeenNode, chunks: unknown[]): GroundMesh {
    const name = `${node.key} ${node.spacing} ${node.edges.join()} ${node.corners.join()}`
    const before = this.shaped.get(name)
    if (before && sameItems(before.chunks, chunks)) return before.mesh
    const { terrain } = this.world
    const samples = sampleGround(terrain, node)
    const same =
      before &&
      sameItems(before.samples.heights, samples.heights) &&
      sameItems(before.samples.stitches, samples.stitches)
    return this.shaped.set(name, {
      chunks,
      samples,
      mesh: same ? before.mesh : buildGroundMesh(node, samples, terrain.bounds),
    }).mesh
  }

  private cover(node: SeenNode, chunks: unknown[]): Covered {
    const key = ancestorChunk(node.key, node.level)
    const revision = this.world.revisions.grounds
    const before = this.covered.get(key)
    if (before?.revision === revision && sameItems(before.chunks, chunks)) return before
    const codes = sampleGroundCodes(this.world.terrain, node)
    if (before?.revision === revision && sameItems(before.codes, codes)) return Object.assign(before, { chunks })
    return this.covered.set(key, {
      chunks,
      revision,
      codes,
      cover: colourGround(node, codes, (code) => this.groundOf(code)),
    })
  }

  /** Where a merge has given two grounds one code, the first by id has it, for everyone. */
  private groundOf(code: number): Ground | undefined {
    if (this.groundsRevision !== this.world.revisions.grounds) {
      const lastFirst = [...this.world.content.grounds].sort(([a], [b]) => (a < b ? 1 : -1))
      this.byCode = new Map(lastFirst.map(([, ground]) => [ground.code, ground]))
      this.groundsRevision = this.world.revisions.grounds
    }
    return this.byCode.get(code)
  }
}
