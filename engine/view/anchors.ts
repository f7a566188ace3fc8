import {
  compose,
  IDENTITY,
  invert,
  pitched,
  placement,
  rolled,
  transform,
  type Affine,
  type Triple,
} from '../mesh/affine'
import { extentOf, type Extent } from '../mesh/fit'
import type { Anchor } from '../mesh/model'
import { clamp } from '../world/coordinates'
import type { Slot } from '../world/play/item'
import type { Shape } from './shape'

/** What items are drawn to fit, in metres. */
const PERSON_HEIGHT = 1.7
/** The sizes that an item with no grip of its own is kept between, along its longest side. */
const WORN_SIZES: Record<Slot, [least: number, most: number]> = {
  weapon: [0.35, 1.6],
  shield: [0.4, 0.95],
  head: [0.5, 0.7],
  body: [0.7, 0.9],
}

export const sizeOf = ({ min, max }: Extent): Triple => [max[0] - min[0], max[1] - min[1], max[2] - min[2]]

export const middleOf = ({ min, max }: Extent): Triple => [
  (min[0] + max[0]) / 2,
  (min[1] + max[1]) / 2,
  (min[2] + max[2]) / 2,
]

/** A box around shapes, once they have been turned. */
export function extentOfShapes(shapes: Shape[], turn: Affine): Extent {
  const extents = shapes.map(({ model, matrix }) => extentOf(model, compose(turn, matrix)))
  const outermost = (end: keyof Extent): Triple =>
    [0, 1, 2].map((axis) => Math[end](...extents.map((extent) => extent[end][axis]))) as Triple
  return { min: outermost('min'), max: outermost('max') }
}

/** Whether it stands as a person does, and is not long as a beast is. */
export function isUpright({ model, matrix }: Shape): boolean {
  const [width, length, height] = sizeOf(extentOf(model, matrix))
  return height > length * (length > width * 1.3 ? 2 : 1.1)
}

const guesses = new WeakMap<Shape, Partial<Record<Slot, Anchor>>>()

/** A beast has nowhere to put a breastplate. */
export function anchorsOf(shape: Shape): Partial<Record<Slot, Anchor>> {
  if (shape.model.anchors) return shape.model.anchors
  if (!guesses.has(shape)) guesses.set(shape, guessAnchors(shape))
  return guesses.get(shape)!
}

/** Finds the hands, the head or the jaws by where they stick out, and follows whichever joint moves the skin there. */
function guessAnchors(shape: Shape): Partial<Record<Slot, Anchor>> {
  const extent = extentOf(shape.model, shape.matrix)
  const [[middleX, middleY], [, length, height]] = [middleOf(extent), sizeOf(extent)]
  const upright = isUpright(shape)
  const scale = (upright ? height : Math.max(height, length) * 0.75) / PERSON_HEIGHT
  const toModel = invert(shape.matrix)
  const anchor = (
    score: (x: number, y: number, z: number) => number,
    place: (vertex: Triple) => Triple,
    turn: Affine,
  ): Anchor => {
    const { vertex, joint } = bestVertex(shape, (x, y, z) => score(x - middleX, y - middleY, z - extent.min[2]))
    return { joint, matrix: compose(toModel, compose(placement(...place(vertex), 0, scale), turn)) }
  }
  const offTheGround = (z: number): number => Math.min(0, z - height * 0.3) * 10
  const turned = (degrees: number): Affine => placement(0, 0, 0, degrees)
  const chest = height * 0.58
  const brow = ([, y, z]: Triple): Triple => [middleX, upright ? (y + middleY) / 2 : y, z - 0.22 * scale]
  const shield = anchor(
    (x, y, z) => x - (upright ? z * 0.3 : Math.abs(y) * 0.3) + offTheGround(z),
    ([x, y, z]) => [x + 0.04 * scale, y, z],
    turned(upright ? 60 : 90),
  )
  if (!upright)
    return {
      shield,
      head: anchor((x, y, z) => z - y * 0.3 - Math.abs(x), brow, placement(0, 0, 0, 0, 0.85)),
      weapon: anchor(
        (_, y) => -y,
        ([x, y, z]) => [x, y + 0.1 * scale, z - 0.06 * scale],
        rolled(-80),
      ),
    }
  return {
    shield,
    head: anchor((x, _, z) => z - Math.abs(x), brow, turned(0)),
    body: anchor(
      (x, _, z) => -Math.hypot(x, z - chest),
      () => [middleX, middleY, extent.min[2] + chest],
      turned(0),
    ),
    weapon: anchor(
      (x, _, z) => -x - z * 0.3 + offTheGround(z),
      ([x, y, z]) => [x + 0.06 * scale, y, z],
      pitched(62),
    ),
  }
}

function bestVertex({ model, matrix }: Shape, score: (...vertex: Triple) => number): { vertex: Triple; joint: number } {
  let best = { vertex: [0, 0, 0] as Triple, joint: 0, score: -Infinity }
  for (const { levels } of model.parts)
    for (let index = 0, { positions, skin } = levels[0]; index < positions.length / 3; index++) {
      const vertex = transform(matrix, positions[index * 3], positions[index * 3 + 1], positions[index * 3 + 2])
      if (score(...vertex) <= best.score) continue
      const weights = skin?.weights.subarray(index * 4, index * 4 + 4)
      const joint = weights ? skin!.joints[index * 4 + weights.indexOf(Math.max(...weights))] : 0
      best = { vertex, joint, score: score(...vertex) }
    }
  return best
}

const grips = new WeakMap<Shape[], Partial<Record<Slot, Affine>>>()

/** From the space that an item's shapes stand in to a slot's anchor. */
export function gripOf(shapes: Shape[], slot: Slot): Affine {
  if (!grips.has(shapes)) grips.set(shapes, {})
  return (grips.get(shapes)![slot] ??= findGrip(shapes, slot))
}

function findGrip(shapes: Shape[], slot: Slot): Affine {
  const [{ model, matrix }] = shapes
  if (model.grip?.slot === slot) {
    // A variant keeps its scale, about the grip, but not its rotation, which would turn a blade out of the hand.
    const scale = Math.hypot(matrix[0], matrix[4], matrix[8])
    return compose(placement(0, 0, 0, 0, scale), compose(model.grip.matrix, invert(matrix)))
  }
  const sides = sizeOf(extentOfShapes(shapes, IDENTITY))
  const [longest, thinnest] = [Math.max(...sides) || 1, Math.min(...sides)]
  const turn =
    slot === 'weapon'
      ? [rolled(-90), pitched(-90), IDENTITY][Math.max(0, sides.lastIndexOf(longest))]
      : slot === 'shield' && sides[1] > thinnest
        ? sides[0] === thinnest
          ? placement(0, 0, 0, -90)
          : pitched(90)
        : IDENTITY
  const extent = extentOfShapes(shapes, turn)
  const [x, y] = middleOf(extent)
  const z = extent.min[2] + sizeOf(extent)[2] * (slot === 'weapon' || slot === 'head' ? 0.15 : 0.5)
  const scale = clamp(longest, ...WORN_SIZES[slot]) / longest
  return compose(placement(-x * scale, -y * scale, -z * scale, 0, scale), turn)
}
