import type { Clip } from '../../model'
import { Shape } from './shape'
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
  /** Towards the south. */
  ahead?: number
}

/** By joint. Those left out stay at rest. */
export type Pose = Partial<Record<number, JointPose>>

export interface Motion {
  seconds: number
  frames?: number
  /** At a phase that runs from 0 to 2π. */
  pose: (phase: number) => Pose
}

export interface Rig {
  joints: readonly Joint[]
  motions: Record<string, Motion>
}

const CHANNELS = ['pitch', 'roll', 'turn', 'lift', 'ahead'] as const

/** A motion that is played once. It eases from rest through the poses, each at its share of the time; the last is at 1. */
export function keyframed(seconds: number, ...keys: [share: number, pose: Pose][]): Motion {
  const frames = Math.round(seconds * 30)
  return {
    seconds,
    frames,
    pose(phase) {
      const share = Math.min(1, ((phase / (2 * Math.PI)) * frames) / (frames - 1))
      const next = keys.findIndex(([at]) => at >= share)
      const [[start, from], [end, to]] = [keys[next - 1] ?? [0, {}], keys[next]]
      const along = (share - start) / (end - start)
      const eased = along * along * (3 - 2 * along)
      const between = (joint: number): JointPose =>
        Object.fromEntries(
          CHANNELS.map((name) => [name, (from[joint]?.[name] ?? 0) * (1 - eased) + (to[joint]?.[name] ?? 0) * eased]),
        )
      return Object.fromEntries(Object.keys({ ...from, ...to }).map((joint) => [joint, between(Number(joint))]))
    },
  }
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

function posed(point: Vec3, pivot: Vec3, { pitch = 0, roll = 0, turn = 0, lift = 0, ahead = 0 }: JointPose): Vec3 {
  const turned = rotate(rotate(rotate(subtract(point, pivot), X, pitch), Y, roll), Z, turn)
  return add(add(turned, pivot), [0, -ahead, lift])
}

export type Placing = (shape: Shape) => Shape

export function matrixOfPlacing(place: Placing): number[] {
  return matrixOf((point) => place(new Shape([{ points: [point], colour: ORIGIN, joint: 0 }])).faces[0].points[0])
}

/** The top three rows of a move's matrix, read off from where it takes the origin and the axes. */
function matrixOf(move: (point: Vec3) => Vec3): number[] {
  const shift = move(ORIGIN)
  const columns = [move([1, 0, 0]), move([0, 1, 0]), move([0, 0, 1])].map((end) => subtract(end, shift))
  return [X, Y, Z].flatMap((row) => [...columns.map((column) => column[row]), shift[row]])
}
