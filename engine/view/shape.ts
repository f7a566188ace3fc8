import { transform, type Affine } from '../mesh/affine'
import { extentOf } from '../mesh/fit'
import type { Clip, Model } from '../mesh/model'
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

/** The first two loop, and the rest are played once. */
export type Motion = 'idle' | 'walk' | 'attack' | 'shoot' | 'death'

/** Uploaded models name their clips as they please. */
const CLIP_NAMES: Record<Motion, RegExp[]> = {
  idle: [/^idle$/i, /idle|stand|survey|rest/i],
  walk: [/^walk$/i, /walk/i, /run|move|fly|swim|gallop/i],
  attack: [/^attack$/i, /attack|slash|strike|punch|bite|melee/i],
  shoot: [/^shoot$/i, /shoot|shot|ranged|throw/i],
  death: [/^death$/i, /death|(^|[^a-z])(die|dying|dead)/i],
}

/** A run of frames in a table of poses. */
export interface ClipSpan {
  start: number
  frames: number
  seconds: number
}

interface Animation {
  poses: Poses
  clips: Partial<Record<Motion, ClipSpan>>
}

/** By the clips, which a model shares with copies that leave out some of its parts. */
const animations = new WeakMap<Clip[], Animation>()

export function animationOf(model: Model): Animation | undefined {
  if (model.clips.length === 0) return undefined
  let animation = animations.get(model.clips)
  if (!animation) animations.set(model.clips, (animation = tabulate(model)))
  return animation
}

export const frameOf = (clip: ClipSpan, seconds: number): number =>
  clip.start + ((seconds / (clip.seconds || 1)) % 1) * clip.frames

/** Every motion in one table. A loop ends on a copy of its first frame, so that it joins smoothly, and the rest of their last. */
function tabulate({ joints, clips }: Model): Animation {
  const named = (motion: Motion): Clip | undefined =>
    CLIP_NAMES[motion].flatMap((name) => clips.filter((clip) => name.test(clip.name)))[0]
  const once = { attack: named('attack'), shoot: named('shoot'), death: named('death') }
  const idle = named('idle') ?? clips.find((clip) => !Object.values(once).includes(clip)) ?? clips[0]
  const loops = { idle, walk: named('walk') ?? idle }
  const chosen = { ...loops, ...once, shoot: once.shoot ?? once.attack }

  const perFrame = joints * 12
  const used = [...new Set(Object.values(chosen))].filter((clip) => clip !== undefined)
  const matrices = new Float32Array(used.reduce((sum, { frames }) => sum + frames + 1, 0) * perFrame)
  const spans = new Map<Clip | undefined, ClipSpan>()
  let start = 0
  for (const clip of used) {
    const { frames, seconds } = clip
    const closing = Object.values(loops).includes(clip) ? 0 : frames - 1
    matrices.set(clip.matrices, start * perFrame)
    matrices.set(clip.matrices.subarray(closing * perFrame, (closing + 1) * perFrame), (start + frames) * perFrame)
    spans.set(clip, { start, frames, seconds })
    start += frames + 1
  }
  return {
    poses: { joints, frames: start, matrices },
    clips: Object.fromEntries(Object.entries(chosen).map(([motion, clip]) => [motion, spans.get(clip)])),
  }
}

/** Where a joint has moved to, between two frames as the renderer has it. */
export function jointAt({ joints, matrices }: Poses, joint: number, frame: number): Affine {
  const at = (Math.floor(frame) * joints + joint) * 12
  const share = frame % 1
  return Array.from({ length: 12 }, (_, i) => matrices[at + i] * (1 - share) + matrices[at + i + joints * 12] * share)
}
