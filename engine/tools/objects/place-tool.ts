import { nameOf, placeScenery, placeSpawn } from '../../draft/objects'
import { boxAround, chunkKeyAt, clampToBox, type Point } from '../../world/coordinates'
import { distance } from '../../world/polygon'
import { piecesWithKinds, placeableName, tilesUnder, type PrefabPart } from '../../world/prefab'
import type { Ghost, Preview } from '../../world/preview'
import { seededRandom, seedFromText } from '../../world/random'
import { spawnBox, spawnKindOf } from '../../world/spawn'
import { roomFor } from '../select/transform'
import type { Drag, Tool, ToolContext, ToolPointer } from '../tool'
import { hasFloor, houseInTheWay, housing } from './buildings'
import { bearing, cornerKindOf, cornerRotation } from './fence-pieces'
import { levelUnder } from './level-ground'
import { whyNotThere } from './refusal'

/** A click that slips a little still places only one. */
const DRAG_THRESHOLD = 0.8

function tileUnder({ draft }: ToolContext, { x, y }: Point, room = draft.terrain.bounds): Point {
  return clampToBox({ x: Math.floor(x), y: Math.floor(y) }, room)
}

/** A random turn belongs to its tile, so that the ghost shows what a click will place. */
function turnAt({ options }: ToolContext, { x, y }: Point, step: number): number {
  if (!options.randomTurn) return options.rotation
  return Math.floor((seededRandom(seedFromText(`${x} ${y}`))() * 360) / step) * step
}

const isOneTile = ({ draft }: ToolContext, kind: string): boolean =>
  tilesUnder(draft.content, { kind, x: 0, y: 0, rotation: 0, scale: 1 }).length === 1

function sceneryUnder(context: ToolContext, { ground }: ToolPointer): PrefabPart | undefined {
  const kind = context.options.sceneryKind
  if (!ground || !placeableName(context.draft.content, kind)) return undefined
  const tile = tileUnder(context, ground)
  return { kind, ...tile, rotation: turnAt(context, tile, isOneTile(context, kind) ? 1 : 90), scale: 1 }
}

function spawnUnder(context: ToolContext, { ground }: ToolPointer): Omit<Ghost, 'collection'> | undefined {
  const kind = context.options.entityKind
  const { content } = context.draft
  if (!ground || !spawnKindOf(content, kind)) return undefined
  const size = spawnBox(content.entityKinds, { kind, ...ground })
  const corner = { x: ground.x - (size.width - 1) / 2, y: ground.y - (size.height - 1) / 2 }
  const tile = tileUnder(context, corner, roomFor(context.draft, size))
  return { kind, ...tile, rotation: turnAt(context, tile, 1) }
}

const whyNot = ({ draft, layers }: ToolContext, scenery: PrefabPart): string | undefined =>
  layers.whyClosed('scenery') ?? whyNotThere(draft, scenery)

const showGhost = (ghost: Ghost, refusal: string | undefined): Preview =>
  refusal ? { ghosts: [{ ...ghost, refused: true }], caption: refusal } : { ghosts: [ghost] }

/** Places the first piece, and a row of one-tile pieces along the drag. */
function layRow(context: ToolContext, first: PrefabPart, pressedAt: Point): Drag {
  const { draft, history, layers, options } = context
  const { content } = draft
  const gesture = history.begin(`Place ${placeableName(content, first.kind)!.toLowerCase()}`)
  const laysRows = isOneTile(context, first.kind)
  const corner = cornerKindOf(content, first.kind)
  const refusals = new Set<string>()
  const last: { tile: Point; id?: string; cameFrom?: Point } = { tile: first }
  let refused: Preview = {}
  let dragging = false

  const stored = (scenery: PrefabPart): PrefabPart =>
    options.followBuildings ? housing(draft, boxAround(scenery, 0))(scenery) : scenery

  function place(scenery: PrefabPart): string | undefined {
    const refusal = whyNot(context, scenery)
    refused = refusal ? showGhost({ collection: 'scenery', ...scenery }, refusal) : {}
    if (refusal) return void refusals.add(refusal)
    if (!placeableName(content, scenery.kind) || hasTwin(scenery)) return undefined
    const change = placeScenery(draft, { ...stored(scenery), layer: layers.active })
    draft.checkRoomFor([change])
    if (options.levelGround)
      for (const [piece, kind] of piecesWithKinds(content, scenery)) {
        const levelling = hasFloor(kind) && levelUnder(piece, kind.footprint, draft.terrain)
        if (levelling) gesture.patch(levelling)
      }
    gesture.change([change])
    return change.id
  }

  /** A click may add a piece at another turn to a tile. A row never doubles one. */
  function hasTwin(scenery: PrefabPart, itself?: string): boolean {
    const [piece = scenery] = piecesWithKinds(content, scenery)[0] ?? []
    return draft.scenery.inChunk(chunkKeyAt(piece.x, piece.y)).some(({ id }) => {
      const other = draft.scenery.get(id)!
      const alike = other.kind === scenery.kind || other.kind === corner
      return (
        id !== itself && alike && distance(other, scenery) < 0.01 && (dragging || other.rotation === scenery.rotation)
      )
    })
  }

  /** Of the two turns that lie along the step, the one nearer to the chosen rotation's side. */
  const along = (from: Point, to: Point): number =>
    (from.x === to.x ? 90 : 0) + (options.rotation % 360 >= 180 ? 180 : 0)

  /** Only now is it known which way the row leaves the last piece. */
  function turnLastTowards(next: Point): void {
    const { id, tile, cameFrom } = last
    const piece = id === undefined ? undefined : draft.scenery.get(id)
    if (!piece) return
    // The press was on the end of a row that is now being carried on.
    if (!cameFrom && hasTwin(piece, id)) return gesture.change([{ op: 'remove', collection: 'scenery', id: piece.id }])
    if (options.randomTurn || (cameFrom && !corner)) return
    const bend = cameFrom && cornerRotation(bearing(tile, cameFrom), bearing(tile, next))
    const turned =
      bend === undefined ? { kind: first.kind, rotation: along(tile, next) } : { kind: corner!, rotation: bend }
    if (!placeableName(content, turned.kind) || (turned.kind === piece.kind && turned.rotation === piece.rotation))
      return
    const fields = stored({ ...first, ...tile, ...turned })
    gesture.change([{ op: 'set', collection: 'scenery', id: piece.id, fields: { parent: null, ...fields } }])
  }

  last.id = place(first)
  return {
    move({ ground }) {
      if (!ground || !laysRows) return
      dragging ||= distance(ground, pressedAt) > DRAG_THRESHOLD
      for (const goal = tileUnder(context, ground); dragging && distance(last.tile, goal) > 0;) {
        // Never diagonally, so that a wall has no gaps.
        const { x, y } = last.tile
        const [east, north] = [goal.x - x, goal.y - y]
        const tile = Math.abs(east) > Math.abs(north) ? { x: x + Math.sign(east), y } : { x, y: y + Math.sign(north) }
        turnLastTowards(tile)
        const rotation = options.randomTurn ? turnAt(context, tile, 1) : along(last.tile, tile)
        Object.assign(last, { id: place({ ...first, ...tile, rotation }), cameFrom: last.tile, tile })
      }
    },
    preview: () => refused,
    release() {
      gesture.commit()
      for (const refusal of refusals) context.tell(refusal)
    },
    cancel: () => gesture.cancel(),
  }
}

export const sceneryTool: Tool = {
  label: 'Place scenery',
  keys: ['A'],
  hint: 'Click to place, or drag to lay a row of one-tile pieces. Comma and full stop turn it.',
  options: ['sceneryKind', 'rotation', 'randomTurn', 'levelGround', 'followBuildings'],
  preview(context, pointer) {
    const scenery = sceneryUnder(context, pointer)
    if (!scenery) return {}
    // Only a warning, since a wing or a tower may be meant to join a house.
    const id = houseInTheWay(context.draft, scenery)
    return {
      ...(id && { caption: `Overlaps ${nameOf(context.draft, { collection: 'scenery', id })}` }),
      ...showGhost({ collection: 'scenery', ...scenery }, whyNot(context, scenery)),
    }
  },
  press(context, pointer) {
    const scenery = sceneryUnder(context, pointer)
    return scenery && layRow(context, scenery, pointer.ground!)
  },
}

export const spawnTool: Tool = {
  label: 'Place spawns',
  keys: ['C'],
  hint: 'Click to place a creature, an item or a player start. Comma and full stop turn it.',
  options: ['entityKind', 'rotation', 'randomTurn'],
  preview(context, pointer) {
    const spawn = spawnUnder(context, pointer)
    return spawn ? showGhost({ collection: 'spawns', ...spawn }, context.layers.whyClosed('spawns')) : {}
  },
  press(context, pointer) {
    const { draft, history, layers } = context
    const spawn = spawnUnder(context, pointer)
    if (!spawn) return undefined
    const closed = layers.whyClosed('spawns')
    if (closed) return void context.tell(closed)
    const gesture = history.begin(`Place ${spawnKindOf(draft.content, spawn.kind)!.name.toLowerCase()}`)
    gesture.change([placeSpawn(draft, { ...spawn, layer: layers.active })])
    return { move: () => undefined, release: () => gesture.commit(), cancel: () => gesture.cancel() }
  },
}
