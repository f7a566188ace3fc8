import { placeScenery, placeSpawn } from '../../draft/objects'
import { chunkKeyAt, clampToBox, type Point } from '../../world/coordinates'
import { levelUnder } from './level-ground'
import type { Ghost } from '../../world/preview'
import type { Tool, ToolContext, ToolPointer } from '../tool'
import { roomFor } from '../select/transform'

/** A click that slips a little still places only one. */
const DRAG_THRESHOLD = 0.8

function tileUnder({ draft }: ToolContext, { x, y }: Point, room = draft.terrain.bounds): Point {
  return clampToBox({ x: Math.floor(x), y: Math.floor(y) }, room)
}

function sceneryGhost(context: ToolContext, { ground }: ToolPointer): Ghost | undefined {
  const { sceneryKind: kind, rotation } = context.options
  if (!ground || !context.draft.content.sceneryKinds.has(kind)) return undefined
  return { collection: 'scenery', kind, rotation, ...tileUnder(context, ground) }
}

function spawnGhost(context: ToolContext, { ground }: ToolPointer): Ghost | undefined {
  const { entityKind: kind, rotation } = context.options
  const size = context.draft.content.entityKinds.get(kind)
  if (!ground || !size) return undefined
  const corner = { x: ground.x - (size.width - 1) / 2, y: ground.y - (size.height - 1) / 2 }
  return { collection: 'spawns', kind, rotation, ...tileUnder(context, corner, roomFor(context.draft, size)) }
}

export const sceneryTool: Tool = {
  label: 'Place scenery',
  keys: ['A'],
  hint: 'Click to place, or drag to lay a row of one-tile pieces. Comma and full stop turn it.',
  options: ['sceneryKind', 'rotation', 'levelGround'],
  preview: (context, pointer) => ({ ghosts: [sceneryGhost(context, pointer) ?? []].flat() }),
  press(context, pointer) {
    const ghost = sceneryGhost(context, pointer)
    if (!ghost) return undefined
    const { draft, history } = context
    const { kind, rotation } = ghost
    const { name, footprint, deck } = draft.content.sceneryKinds.get(kind)!
    const gesture = history.begin(`Place ${name.toLowerCase()}`)
    const tile = { x: ghost.x, y: ghost.y }
    const place = (): void => {
      const there = draft.scenery.inChunk(chunkKeyAt(tile.x, tile.y))
      const twin = there.some(
        (other) => other.kind === kind && other.x === tile.x && other.y === tile.y && other.rotation === rotation,
      )
      if (!twin && draft.content.sceneryKinds.has(kind))
        gesture.change([placeScenery(draft, { kind, rotation, ...tile })])
    }
    const hasFloor =
      deck === undefined && typeof footprint.tiles !== 'string' && Math.min(footprint.width, footprint.height) >= 3
    const levelling =
      hasFloor && context.options.levelGround && levelUnder({ ...ghost, scale: 1 }, footprint, draft.terrain)
    if (levelling) gesture.patch(levelling)
    place()
    let dragging = false
    return {
      move({ ground }) {
        if (!ground || footprint.width * footprint.height > 1) return
        dragging ||= Math.hypot(ground.x - pointer.ground!.x, ground.y - pointer.ground!.y) > DRAG_THRESHOLD
        // Never diagonally, so that a wall has no gaps.
        for (const goal = tileUnder(context, ground); dragging && (tile.x !== goal.x || tile.y !== goal.y); place()) {
          const axis = Math.abs(goal.x - tile.x) > Math.abs(goal.y - tile.y) ? 'x' : 'y'
          tile[axis] += Math.sign(goal[axis] - tile[axis])
        }
      },
      release: () => gesture.commit(),
      cancel: () => gesture.cancel(),
    }
  },
}

export const spawnTool: Tool = {
  label: 'Place spawns',
  keys: ['C'],
  hint: 'Click to place a creature or a player start. Comma and full stop turn it.',
  options: ['entityKind', 'rotation'],
  preview: (context, pointer) => ({ ghosts: [spawnGhost(context, pointer) ?? []].flat() }),
  press(context, pointer) {
    const ghost = spawnGhost(context, pointer)
    if (!ghost) return undefined
    const { kind, x, y, rotation } = ghost
    const gesture = context.history.begin(`Place ${context.draft.content.entityKinds.get(kind)!.name.toLowerCase()}`)
    gesture.change([placeSpawn(context.draft, { kind, x, y, rotation })])
    return { move: () => undefined, release: () => gesture.commit(), cancel: () => gesture.cancel() }
  },
}
