import { compose, IDENTITY, pitched, placement, transform } from '../../mesh/affine'
import { builtinModel } from '../../mesh/builtin'
import type { Vec3 } from '../../render/job'
import type { Rgb } from '../../world/colour'
import { rotate } from '../../world/scenery'
import { standEntity, standItem, type EntityPose } from '../entity-shapes'
import { bearingTo, placeOf, type Figure } from '../figures'
import type { SceneProbe } from '../scene'
import { createShape, type Shape } from '../shape'
import { stand, type Standing } from '../standing'
import { along, lerp, subtract } from '../vector'
import { BLIND_SHOT_TILES, type Drama, type Part } from './drama'

const FLINCH_SECONDS = 0.28
const FLINCH_DEGREES = 13
const FLASH: Rgb = [5, 1.1, 0.8]
/** The least speed that a kind may have. It is a building, which does not spin round to take aim. */
const ROOTED_SPEED = 0.1

/** In metres: enough for a shadow. */
const VIEW_MARGIN = 5

/** A figure as it stands in this frame. */
export interface Actor {
  figure: Figure
  part: Part
  shapes: Standing[]
  foot: Vec3
  /** Where it is hit, and shoots from. */
  chest: Vec3
  top: Vec3
  /** As it is seen, which is a moment after the server has said so. */
  dead: boolean
}

export function castActor(scene: SceneProbe, figure: Figure, drama: Drama): Actor {
  const { entity, presence } = figure
  const part = drama.partOf(entity)
  const dead = part.diedAt !== undefined && part.diedAt <= drama.now
  const { x, y } = placeOf(figure)
  const scale = dead ? 1 : Math.max(0.01, presence)
  const [main] = scene.view.shapes.of(entity.renderable) as (Shape | undefined)[]
  // Most of what a player knows of is off the screen.
  const inView =
    entity.flying || scene.viewpoint.seesSphere(x, y, scene.surfaceHeight(x, y), (main?.radius ?? 0) * 2 + VIEW_MARGIN)
  if (entity.sort === 'item') {
    const shapes = !inView
      ? []
      : standItem(scene, { x, y, renderable: entity.renderable, facing: entity.rotation, scale })
    const foot: Vec3 = [x, y, scene.surfaceHeight(x, y)]
    return { figure, part, shapes, foot, chest: along(foot, [0, 0, 1], 0.2), top: along(foot, [0, 0, 1], 0.45), dead }
  }

  const wound = part.numbers.findLast(({ look, at }) => look === 'harm' && at <= drama.now)
  const flinch = wound ? Math.max(0, 1 - (drama.now - wound.at) / FLINCH_SECONDS) : 0
  const rooted = entity.speed <= ROOTED_SPEED && !main?.model.anchors
  const shapes = !inView
    ? []
    : standEntity(scene, {
        ...entity,
        ...motionOf(figure, part, drama.now),
        x,
        y,
        scale,
        facing: rooted ? figure.course : figure.facing,
        baseFacing: figure.course,
        recoil: dead || rooted ? 0 : (Math.sin(flinch * Math.PI) * FLINCH_DEGREES) / entity.width,
      })
  for (const standing of shapes) {
    const { tint } = standing
    if (flinch > 0) standing.tint = lerp(tint, [tint[0] * FLASH[0], tint[1] * FLASH[1], tint[2] * FLASH[2]], flinch)
    if (dead) standing.opacity = presence
  }

  const z = entity.flying && shapes[0] ? shapes[0].matrix[11] : scene.surfaceHeight(x, y)
  const height = main?.top ?? 1
  const body = main?.model.anchors?.body.matrix
  const chest = body ? transform(main.matrix, body[3], body[7], body[11])[2] + 0.15 : height * 0.6
  return {
    figure,
    part,
    shapes,
    foot: [x, y, z],
    chest: [x, y, z + chest],
    top: [x, y, z + (dead ? height * 0.4 : height)],
    dead,
  }
}

function motionOf(
  { entity, walking, strideSeconds }: Figure,
  { diedAt, attack }: Part,
  now: number,
): Pick<EntityPose, 'motion' | 'seconds'> {
  if (diedAt !== undefined && diedAt <= now) return { motion: 'death', seconds: now - diedAt }
  if (attack) return { motion: attack.motion, seconds: now - attack.at }
  // Each starts its clip somewhere else, so that a pack does not move as one.
  const offset = entity.id * 0.37
  if (entity.flying) return { motion: 'walk', seconds: now + offset }
  return walking ? { motion: 'walk', seconds: strideSeconds + offset } : { motion: 'idle', seconds: now + offset }
}

let arrowShape: Shape | undefined

/** Each follows its target, in a shallow arc. */
export function standArrows({ arrows, now }: Drama, actors: ReadonlyMap<number, Actor>): Standing[] {
  return arrows.flatMap(({ from, to, leaves, lands }) => {
    const shooter = actors.get(from)
    if (!shooter || now < leaves) return []
    const ahead = rotate({ x: 0, y: -BLIND_SHOT_TILES }, shooter.figure.facing)
    const end = actors.get(to)?.chest ?? along(shooter.foot, [ahead.x, ahead.y, 0], 1)
    const [east, north, up] = subtract(end, shooter.chest)
    const range = Math.hypot(east, north)
    const share = (now - leaves) / (lands - leaves)
    const arc = range * 0.3
    const point = along(lerp(shooter.chest, end, share), [0, 0, 1], arc * share * (1 - share))
    const climb = (Math.atan2(up + arc * (1 - 2 * share), range) * 180) / Math.PI
    const place = compose(placement(...point, bearingTo({ x: 0, y: 0 }, { x: east, y: north })), pitched(-climb))
    return stand((arrowShape ??= createShape(builtinModel('arrow')!, IDENTITY)), place, 2)
  })
}
