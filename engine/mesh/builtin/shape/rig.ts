import type { Clip } from '../../model'
import { add, ORIGIN, rotate, subtract, X, Y, Z, type Vec3 } from './vector'

const DEFAULT_FRAMES = 16

export interface Joint {
  pivot: Vec3
  parent?: number
}

/** How far a joint is from rest. The angles mean what `Shape`'s methods of the same names do. */
interface JointPose {
  pitch?: number
  roll?: number
  turn?: number
  lift?: number
}

export interface Motion {
  seconds: number
  frames?: number
  /** Poses by joint, at a phase that runs from 0 to 2π. Joints left out stay at rest. */
  pose: (phase: number) => Partial<Record<number, JointPose>>
}

export interface Rig {
  joints: readonly Joint[]
  motions: Record<string, Motion>
}

export function sampleClips({ joints, motions }: Rig): Clip[] {
  return Object.entries(motions).map(([name, { seconds, frames = DEFAULT_FRAMES, pose }]) => {
    const matrices: number[] = []
    for (let frame = 0; frame < frames; frame++) {
      const poses = pose((2 * Math.PI * frame) / frames)
      const move = (point: Vec3, index: number): Vec3 => {
        const { pivot, parent } = joints[index]
        const moved = posed(point, pivot, poses[index] ?? {})
        return parent === undefined ? moved : move(moved, parent)
      }
      joints.forEach((_, index) => matrices.push(...matrixOf((point) => move(point, index))))
    }
    return { name, seconds, frames, matrices: Float32Array.from(matrices) }
  })
}

function posed(point: Vec3, pivot: Vec3, { pitch = 0, roll = 0, turn = 0, lift = 0 }: JointPose): Vec3 {
  const turned = rotate(rotate(rotate(subtract(point, pivot), X, pitch), Y, roll), Z, turn)
  return add(add(turned, pivot), [0, 0, lift])
}

/** The top three rows of a rigid move's matrix, read off from where it takes the origin and the axes. */
function matrixOf(move: (point: Vec3) => Vec3): number[] {
  const shift = move(ORIGIN)
  const columns = [move([1, 0, 0]), move([0, 1, 0]), move([0, 0, 1])].map((end) => subtract(end, shift))
  return [X, Y, Z].flatMap((row) => [...columns.map((column) => column[row]), shift[row]])
}
