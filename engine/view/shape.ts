import { transform, type Affine } from '../mesh/affine'
import { extentOf } from '../mesh/fit'
import type { Model } from '../mesh/model'
import type { Poses, Vec3 } from '../render/job'
import type { Rgb } from '../world/colour'

/** One model of a renderable, ready to be placed. */
export interface Shape {
  model: Model
  /** From the model to the object that shows it. */
  matrix: Affine
  tint: Rgb
  animated: boolean
  /** A sphere around it, in the object's space. */
  centre: Vec3
  radius: number
  /** The height of its top. */
  top: number
}

export function createShape(model: Model, matrix: Affine, tint: Rgb = [1, 1, 1], animated = true): Shape {
  const { min, max } = extentOf(model, matrix)
  const centre = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, (min[2] + max[2]) / 2] as const
  const radius = Math.hypot(max[0] - min[0], max[1] - min[1], max[2] - min[2]) / 2
  return { model, matrix, tint, animated, centre, radius, top: max[2] }
}

export const centreOf = ({ centre }: Shape, placement: Affine): Vec3 => transform(placement, ...centre)

export type Motion = 'idle' | 'walk'

/** Uploaded models name their clips as they please. */
const CLIP_NAMES: Record<Motion, RegExp[]> = {
  idle: [/^idle$/i, /idle|stand|survey|rest/i],
  walk: [/^walk$/i, /walk/i, /run|move|fly|swim|gallop/i],
}

interface Animation {
  poses: Poses
  clips: Record<Motion, { start: number; frames: number; seconds: number }>
}

const animations = new WeakMap<Model, Animation | undefined>()

/** The idle and the walking clip in one table. Each ends on a copy of its first frame, so that it loops smoothly. */
export function animationOf(model: Model): Animation | undefined {
  if (animations.has(model) || model.clips.length === 0) return animations.get(model)
  const perFrame = model.joints * 12
  const named = (motion: Motion): Model['clips'] =>
    CLIP_NAMES[motion].flatMap((name) => model.clips.filter((clip) => name.test(clip.name)))
  const [idle] = [...named('idle'), ...model.clips]
  const [walk] = [...named('walk'), idle]
  const frames = idle.frames + walk.frames + 2
  const matrices = new Float32Array(frames * perFrame)
  const append = (
    { frames, seconds, matrices: own }: Model['clips'][number],
    start: number,
  ): Animation['clips'][Motion] => {
    matrices.set(own, start * perFrame)
    matrices.set(own.subarray(0, perFrame), (start + frames) * perFrame)
    return { start, frames, seconds }
  }
  const animation = {
    poses: { joints: model.joints, frames, matrices },
    clips: { idle: append(idle, 0), walk: append(walk, idle.frames + 1) },
  }
  animations.set(model, animation)
  return animation
}
