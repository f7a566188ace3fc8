import type { Batch } from '../../render/job'

/** Coloured triangles that lie on the ground, unlit and seen through. */
export function washBatch(positions: number[], colours: number[], indices: number[], instances: Float32Array): Batch {
  return {
    mesh: {
      positions: new Float32Array(positions),
      colours: new Float32Array(colours),
      indices: new Uint32Array(indices),
    },
    material: { unlit: true, transparent: true, overlay: 'depth-tested' },
    instances,
  }
}
