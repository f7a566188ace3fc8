import { colourGround, sampleGroundCodes, type GroundColours } from '../mesh/ground-cover'
import { buildGroundMesh, type GroundMesh } from '../mesh/ground-mesh'
import { sampleGround, type GroundSamples } from '../mesh/ground-samples'
import type { GroundPatch } from '../render/job'
import type { Ground } from '../world/catalog'
import { ancestorChunk, chunkBox, grownBy, type Box, type ChunkKey } from '../world/coordinates'
import { sameItems } from '../world/same-items'
import { FrameCache } from './frame-cache'
import type { SeenNode } from './ground-selection'
import { changesWithin, type Surroundings } from './surroundings'
import type { TextureLibrary } from './texture-library'
import type { ViewedWorld } from './viewed-world'

const KEEP_FOR_FRAMES = 60
/** Under this, a ground's texture would show as its mean colour anyway. */
const TEXTURE_PIXELS_PER_METRE = 4

interface Shaped {
  ground: Surroundings
  samples: GroundSamples
  mesh: GroundMesh
}

interface Covered {
  ground: Surroundings
  revision: number
  codes: Uint16Array
  cover: GroundColours
  textures?: GroundPatch['textures']
}

/** Ground patches for nodes. Only a node whose own samples have changed is built again. */
export class GroundView {
  /** Whether this frame has had to reshape ground that was already drawn. */
  reshaped = false
  private readonly shaped = new FrameCache<string, Shaped>(KEEP_FOR_FRAMES)
  private readonly covered = new FrameCache<ChunkKey, Covered>(KEEP_FOR_FRAMES)
  private byCode = new Map<number, Ground>()
  private groundsRevision = -1
  private bounds?: Box

  constructor(
    private readonly world: ViewedWorld,
    private readonly textures: TextureLibrary,
  ) {}

  patch(node: SeenNode, ground: Surroundings, detail: number): GroundPatch {
    this.followBounds()
    const covered = this.cover(node, ground)
    const patch = { mesh: this.shape(node, ground), cover: covered.cover }
    if (node.level > 0 || node.pixelsPerMetre < TEXTURE_PIXELS_PER_METRE) return patch

    const textures = covered.cover.grounds.map((each) => this.textures.ground(each, node.pixelsPerMetre / detail))
    if (!sameItems(covered.textures, textures)) covered.textures = textures
    return textures.some(Boolean) ? { ...patch, textures: covered.textures } : patch
  }

  endFrame(): void {
    this.reshaped = false
    this.shaped.endFrame()
    this.covered.endFrame()
  }

  /** Meshes and covers are cut to the bounds, which can change while every chunk stays as it was. */
  private followBounds(): void {
    const [before, now] = [this.bounds, this.world.terrain.bounds]
    if (before === now) return
    this.bounds = now
    if (before?.x === now.x && before.y === now.y && before.width === now.width && before.height === now.height) return
    this.shaped.clear()
    this.covered.clear()
  }

  private shape(node: SeenNode, ground: Surroundings): GroundMesh {
    const name = `${node.key} ${node.spacing} ${node.edges.join()} ${node.corners.join()}`
    const before = this.shaped.get(name)
    const sampled = grownBy(chunkBox(node.key), Math.max(...node.corners) + 1)
    if (before && changesWithin(sampled, 'heights', before.ground, ground).length === 0)
      return Object.assign(before, { ground }).mesh
    const { terrain } = this.world
    const samples = sampleGround(terrain, node)
    const same =
      before &&
      sameItems(before.samples.heights, samples.heights) &&
      sameItems(before.samples.stitches, samples.stitches)
    if (before && !same) this.reshaped = true
    return this.shaped.set(name, {
      ground,
      samples,
      mesh: same ? before.mesh : buildGroundMesh(node, samples, terrain.bounds),
    }).mesh
  }

  private cover(node: SeenNode, ground: Surroundings): Covered {
    const key = ancestorChunk(node.key, node.level)
    const revision = this.world.revisions.grounds
    const cached = this.covered.get(key)
    const before = cached?.revision === revision ? cached : undefined
    const sampled = grownBy(chunkBox(key), 1 << node.level)
    if (before && changesWithin(sampled, 'grounds', before.ground, ground).length === 0)
      return Object.assign(before, { ground })
    const codes = sampleGroundCodes(this.world.terrain, node)
    if (before && sameItems(before.codes, codes)) return Object.assign(before, { ground })
    return this.covered.set(key, {
      ground,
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
