import {
  BufferAttribute,
  DynamicDrawUsage,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Mesh as ThreeMesh,
} from 'three'
import type { GpuResource } from './gpu-ledger'
import { INSTANCE_FLOATS, type Mesh } from './job'

const INSTANCE_ATTRIBUTES = { row0: [4, 0], row1: [4, 4], row2: [4, 8], tint: [4, 12], frame: [1, 16] }

interface Use {
  object: ThreeMesh<InstancedBufferGeometry>
  buffer?: InstancedInterleavedBuffer
  shown?: Float32Array
}

/** One copy of a mesh's vertices, which a frame may draw several times, with different instances. */
export class GpuMesh implements GpuResource {
  readonly bytes: number
  private readonly attributes: Record<string, BufferAttribute> = {}
  private readonly index: BufferAttribute
  private readonly uses: Use[] = []
  private usesTaken = 0
  private frame = -1

  constructor({ positions, normals, colours, uvs, skin, indices }: Mesh) {
    const arrays = {
      position: positions,
      normal: normals,
      colour: colours,
      uv: uvs,
      joints: skin?.joints,
      weights: skin?.weights,
    }
    const vertices = positions.length / 3
    for (const [name, array] of Object.entries(arrays))
      if (array) this.attributes[name] = new BufferAttribute(array, array.length / vertices)
    this.index = new BufferAttribute(indices, 1)
    this.bytes = [indices, ...Object.values(arrays)].reduce((sum, array) => sum + (array?.byteLength ?? 0), 0)
  }

  /** Within one frame, each call gives another object. */
  take(frame: number, instances?: Float32Array): ThreeMesh {
    if (frame !== this.frame) this.usesTaken = 0
    this.frame = frame
    const use = (this.uses[this.usesTaken++] ??= this.createUse())
    if (instances && instances !== use.shown) this.fill(use, instances)
    return use.object
  }

  dispose(): void {
    for (const { object } of this.uses) object.geometry.dispose()
  }

  private createUse(): Use {
    const geometry = new InstancedBufferGeometry()
    for (const [name, attribute] of Object.entries(this.attributes)) geometry.setAttribute(name, attribute)
    geometry.setIndex(this.index)
    geometry.instanceCount = 1
    const object = new ThreeMesh(geometry)
    object.frustumCulled = object.matrixAutoUpdate = object.matrixWorldAutoUpdate = false
    return { object }
  }

  private fill(use: Use, instances: Float32Array): void {
    const { geometry } = use.object
    if (!use.buffer || use.buffer.array.length < instances.length) {
      // three frees a buffer only with its geometry, and with it the vertices that the other uses share.
      if (use.buffer) this.dispose()
      const room = instances.length === INSTANCE_FLOATS ? instances.length : instances.length * 2
      use.buffer = new InstancedInterleavedBuffer(new Float32Array(room), INSTANCE_FLOATS).setUsage(DynamicDrawUsage)
      for (const [name, [size, offset]] of Object.entries(INSTANCE_ATTRIBUTES))
        geometry.setAttribute(name, new InterleavedBufferAttribute(use.buffer, size, offset))
    }
    use.buffer.array.set(instances)
    use.buffer.clearUpdateRanges()
    use.buffer.addUpdateRange(0, instances.length)
    use.buffer.needsUpdate = true
    geometry.instanceCount = instances.length / INSTANCE_FLOATS
    use.shown = instances
  }
}
