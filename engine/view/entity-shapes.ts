import { compose, IDENTITY, pitched, placement, rolled, type Affine } from '../mesh/affine'
import { extentOf } from '../mesh/fit'
import type { ModelPart } from '../mesh/model'
import { settingsOf } from '../world/content'
import { clamp, type Point } from '../world/coordinates'
import type { Slot } from '../world/play/item'
import { anchorsOf, extentOfShapes, gripOf, isUpright, middleOf, sizeOf } from './anchors'
import type { Surface } from './scene'
import { animationOf, frameOf, jointAt, type ClipSpan, type Motion, type Shape } from './shape'
import { stand, type Standing } from './standing'

const FLYING_HEIGHT = 2.6
/** Every model's attack is played in this time, however long its clip, so that a blow lands when its number shows. */
export const ATTACK_SECONDS = { attack: 0.6, shoot: 0.9 }
const TOPPLE_SECONDS = 0.55
/** An item on the ground is brought to within these lengths, so that a ring can be found and a pike stays on its tile. */
const LYING_SIZES = [0.55, 1.25] as const

export interface EntityPose extends Point {
  renderable: string | undefined
  flying: boolean
  facing: number
  /** The way that the base of a model with one faces, while the rest swivels. */
  baseFacing?: number
  scale?: number
  /** Item ids. Of two for one slot, the first is worn. */
  equipment?: readonly string[]
  motion?: Motion
  /** Into its motion. */
  seconds?: number
  /** Degrees that it leans back, from a blow. */
  recoil?: number
}

/** An entity's shapes and then what it wears, with the middle of its box at the point. A flyer is lifted clear of ground and water. */
export function standEntity(scene: Surface, pose: EntityPose): Standing[] {
  const { x, y, facing, baseFacing = facing, scale = 1, motion = 'idle', seconds = 0, recoil = 0 } = pose
  const shapes = scene.view.shapes.of(pose.renderable)
  if (shapes.length === 0) return []
  const z = heightOf(scene, pose)
  const acted = shapes.some((shape) => clipOf(shape, motion))
  const upright = placement(x, y, z, facing, scale)
  const bent = acted ? upright : compose(upright, mime(shapes[0], motion, seconds))
  const place = recoil && !shapes[0].model.parts[0]?.swivels ? compose(bent, pitched(-recoil)) : bent
  const worn = wornShapes(scene, pose.equipment ?? [])

  const body = shapes.flatMap((shape) => {
    const timing = timingOf(shape, motion, seconds)
    const moving = withParts(shape, [...worn.keys()].join(), ({ slot }) => !slot || !worn.has(slot))
    if (!shape.model.parts[0]?.swivels) return { ...stand(moving, place, scale), ...timing }
    const base = withParts(shape, 'base', ({ swivels }) => !swivels)
    return [
      {
        ...stand(
          withParts(moving, 'top', ({ swivels }) => Boolean(swivels)),
          place,
          scale,
        ),
        ...timing,
      },
      stand(base, placement(x, y, z, baseFacing, scale), scale),
    ]
  })
  return [...body, ...[...worn].flatMap(([slot, item]) => standWorn(shapes[0], body[0], slot, item))]
}

/** An item on the ground. One that is thin lies on its side. */
export function standItem(
  scene: Surface,
  { x, y, renderable, facing, scale = 1 }: Pick<EntityPose, 'x' | 'y' | 'renderable' | 'facing' | 'scale'>,
): Standing[] {
  const shapes = scene.view.shapes.of(renderable)
  if (shapes.length === 0) return []
  const [width, depth, height] = sizeOf(extentOfShapes(shapes, IDENTITY))
  const turn = depth < height * 0.55 && depth <= width ? pitched(-90) : width < height * 0.55 ? rolled(-90) : IDENTITY
  const extent = extentOfShapes(shapes, turn)
  const [east, north] = middleOf(extent)
  const longest = Math.max(width, depth, height) || 1
  const size = (scale * clamp(longest, ...LYING_SIZES)) / longest
  // It rests on the highest ground under it, or a slope would bury half of it.
  const ground = Math.max(
    ...[-0.25, 0.25].flatMap((off) => [scene.surfaceHeight(x + off, y), scene.surfaceHeight(x, y + off)]),
  )
  const lying = compose(placement(-east, -north, -extent.min[2]), turn)
  const place = compose(placement(x, y, ground + 0.04, facing, size), lying)
  return shapes.map((shape) => detailedAs(stand(shape, place, size), 1))
}

function heightOf(scene: Surface, { x, y, flying, motion, seconds = 0 }: EntityPose): number {
  const surface = scene.surfaceHeight(x, y)
  if (!flying) return surface
  const aloft = motion === 'death' ? Math.max(0, 1 - (seconds / TOPPLE_SECONDS) ** 2) : 1
  return Math.max(surface, settingsOf(scene.view.world.content).waterLevel ?? surface) + FLYING_HEIGHT * aloft
}

const clipOf = (shape: Shape, motion: Motion): ClipSpan | undefined =>
  shape.animated ? animationOf(shape.model)?.clips[motion] : undefined

/** What is played once stops just short of its end, where a loop would start again. */
function timingOf(shape: Shape, motion: Motion, seconds: number): { motion: Motion; seconds: number } {
  const clip = clipOf(shape, motion)
  if (!clip) return { motion: 'idle', seconds: 0 }
  if (motion === 'idle' || motion === 'walk') return { motion, seconds }
  const share = seconds / (motion === 'death' ? clip.seconds || 1 : ATTACK_SECONDS[motion])
  return { motion, seconds: Math.min(share, 0.999) * clip.seconds }
}

/** Stands in for a clip that a model does not have: a lunge, a kick backwards, a topple. */
function mime(shape: Shape, motion: Motion, seconds: number): Affine {
  if (motion === 'idle' || motion === 'walk') return IDENTITY
  const [width, depth, height] = sizeOf(extentOf(shape.model, shape.matrix))
  if (motion === 'death') {
    const fallen = Math.min(1, seconds / TOPPLE_SECONDS) ** 2
    const slide = (-fallen * height) / 2
    return isUpright(shape)
      ? compose(placement(0, slide, fallen * depth * 0.4), pitched(-88 * fallen))
      : compose(placement(slide, 0, fallen * width * 0.4), rolled(88 * fallen))
  }
  const thrust = Math.sin(Math.min(1, seconds / ATTACK_SECONDS[motion]) ** 0.75 * Math.PI) ** 3
  const ahead = thrust * (motion === 'attack' ? 0.4 : -0.1)
  return compose(placement(0, -ahead, 0), pitched((ahead * 60) / Math.max(1.5, height)))
}

function wornShapes({ view }: Surface, equipment: readonly string[]): Map<Slot, Shape[]> {
  const worn = new Map<Slot, Shape[]>()
  for (const id of equipment) {
    const item = view.world.content.items.get(id)
    if (item?.slot && !worn.has(item.slot)) worn.set(item.slot, view.shapes.of(item.renderable))
  }
  return worn
}

function standWorn(
  wearer: Shape,
  { matrix, radius, motion = 'idle', seconds = 0 }: Standing,
  slot: Slot,
  item: Shape[],
): Standing[] {
  const anchor = anchorsOf(wearer)[slot]
  if (!anchor || item.length === 0) return []
  const clip = clipOf(wearer, motion)
  const joint = clip ? jointAt(animationOf(wearer.model)!.poses, anchor.joint, frameOf(clip, seconds)) : IDENTITY
  const place = [matrix, joint, anchor.matrix, gripOf(item, slot)].reduce(compose)
  return item.map((shape) => detailedAs(stand(shape, place, Math.hypot(place[0], place[4], place[8])), radius))
}

/** Detail goes by radius, and a small thing that players look out for should keep it as long as a person does. */
const detailedAs = (standing: Standing, radius: number): Standing => ({
  ...standing,
  radius: Math.max(standing.radius, radius),
})

const selections = new WeakMap<Shape, Map<string, Shape>>()

/** The shape with only some of its parts. `key` names the choice. */
function withParts(shape: Shape, key: string, keep: (part: ModelPart) => boolean): Shape {
  const { model } = shape
  if (model.parts.every(keep)) return shape
  const known = selections.get(shape) ?? new Map<string, Shape>()
  if (!known.has(key))
    selections.set(shape, known.set(key, { ...shape, model: { ...model, parts: model.parts.filter(keep) } }))
  return known.get(key)!
}
