import { FormatError } from '../../world/binary'
import type { Permission } from '../../world/catalog'
import {
  boxContains,
  MAX_WORLD_SIZE,
  middleTile,
  tilesOutwardFrom,
  type Box,
  type Point,
} from '../../world/coordinates'
import { extentOf, outlineOf } from '../../world/polygon'
import { createChunk } from '../../world/chunk'
import { writeTerrain } from '../../world/write-terrain'
import { ContentMaker, nameFrom, PLACEHOLDER } from '../content-maker'
import { someOf } from '../report'
import { asUtf8 } from '../text'
import type { Import, WorldFormat } from '../world-format'
import { readEntries, type RenderableEntry, type SceneryEntry } from './entries'
import { findModels } from './meshes'

const PERMISSION_OF: Record<SceneryEntry['permissions']['EntireFootprint'], Permission> = {
  AllowAllMovement: 'open',
  AllowFlyPreventWalk: 'fly-only',
  PreventAllMovement: 'blocked',
}
/** Tiles of open ground to the north and east of the scenery, and the least that the world has a side. */
const MARGIN = 8
const LEAST_SIDE = 32

type ModelsOf = (meshes: string[]) => string[]

export const sceneryYaml: WorldFormat = {
  description: 'scenery YAML',
  names: /\.ya?ml$/i,
  recognises: (bytes, name) => /\b(absolute|relative)["']?\s*:/i.test(new TextDecoder().decode(asUtf8(bytes, name))),
  spread: true,
  async read(source) {
    const { scenery, renderables } = await readEntries(source.files, [source.main, ...source.others])
    const boxes = boxesOf(scenery)
    const bounds = boundsAround([...boxes.values()])
    const maker = new ContentMaker()
    const meshes = [
      ...scenery.flatMap(({ meshes }) => meshes),
      ...renderables.flatMap(({ Absolute }) => Absolute?.mesh_names ?? []),
    ]
    const models = await findModels(new Set(meshes), source, maker)
    const modelsOf: ModelsOf = (names) =>
      names.length > 0 ? [...new Set(names.map((name) => models.get(name)!))] : [PLACEHOLDER]
    addRenderables(renderables, maker, modelsOf, source)
    addScenery(scenery, boxes, maker, modelsOf)
    const bare = [
      ...scenery.filter(({ meshes }) => meshes.length === 0),
      ...renderables.filter(({ Absolute }) => Absolute?.mesh_names.length === 0),
    ]
    if (bare.length > 0)
      source.warn(`These have no meshes, so each shows as a placeholder: ${someOf(bare.map(({ name }) => name))}.`)
    maker.addPlayerStart(() => clearTile([...boxes.values()], bounds))
    const terrain = await writeTerrain({ bounds, keys: [], chunk: createChunk }, source.write)
    return { snapshot: { terrain, content: maker.content } }
  },
}

function boxesOf(entries: SceneryEntry[]): Map<string | undefined, Box> {
  const boxes = new Map<string | undefined, Box>()
  for (const {
    name,
    parent,
    location: { Absolute, Relative },
  } of entries) {
    const { tiles_wide: width, tiles_high: height } = (Absolute ?? Relative)!
    const { x, y } = Absolute?.bottom_left ?? boxes.get(parent)!
    boxes.set(name, { x: x + (Relative?.x_offset ?? 0), y: y + (Relative?.y_offset ?? 0), width, height })
  }
  return boxes
}

/** Places keep their coordinates. The world starts at (0, 0) too, unless that is too far off. */
function boundsAround(boxes: Box[]): Box {
  const corners = boxes.flatMap(outlineOf)
  const fits = ({ width, height }: Box): boolean => Math.max(width, height) <= MAX_WORLD_SIZE
  const box = [[...corners, { x: 0, y: 0 }], corners].map(extentOf).find(fits)
  if (!box) {
    const { width, height } = extentOf(corners)
    throw new FormatError(
      `The scenery spreads over ${width} × ${height} tiles, and a world may be ${MAX_WORLD_SIZE} a side.`,
    )
  }
  const grown = (side: number): number => Math.min(MAX_WORLD_SIZE, Math.max(LEAST_SIDE, side + MARGIN))
  return { ...box, width: grown(box.width), height: grown(box.height) }
}

function clearTile(boxes: Box[], bounds: Box): Point {
  const middle = middleTile(bounds)
  const near = boxes.filter(({ x, y }) => Math.max(Math.abs(x - middle.x), Math.abs(y - middle.y)) < 100)
  const isClear = ({ x, y }: Point): boolean => boxContains(bounds, x, y) && !near.some((box) => boxContains(box, x, y))
  for (const tile of tilesOutwardFrom(middle, 64)) if (isClear(tile)) return tile
  return { x: bounds.x + bounds.width - 1, y: bounds.y + bounds.height - 1 }
}

function addRenderables(entries: RenderableEntry[], maker: ContentMaker, modelsOf: ModelsOf, { warn }: Import): void {
  const ids = new Map<string | undefined, string>()
  for (const { name, parent, Absolute, Relative } of entries) {
    const { rotation, scale, disable_animation: still } = Relative ?? {}
    const degrees = rotation && Number(((rotation[2] * 180) / Math.PI).toFixed(4))
    const look = Absolute
      ? { models: modelsOf(Absolute.mesh_names) }
      : {
          base: ids.get(parent)!,
          ...(degrees ? { rotation: degrees } : {}),
          ...(scale && { scale }),
          ...(still && { animated: false }),
        }
    ids.set(name, maker.add('renderables', name, { name: nameFrom(name) || 'Unnamed', ...look }))
  }
  const tipped = entries.filter(({ Relative }) => Relative?.rotation?.slice(0, 2).some((radians) => radians !== 0))
  if (tipped.length > 0)
    warn(
      `A look turns only about z, so these lose their turns about x and y: ${someOf(tipped.map(({ name }) => name))}.`,
    )
}

/** Entries with the same meshes, footprint and permission share a kind. */
function addScenery(
  entries: SceneryEntry[],
  boxes: Map<string | undefined, Box>,
  maker: ContentMaker,
  modelsOf: ModelsOf,
): void {
  const kinds = new Map<string, string>()
  const ids = new Map<string | undefined, string>()
  const middleOf = ({ x, y, width, height }: Box): Point => ({ x: x + ((width - 1) >> 1), y: y + ((height - 1) >> 1) })
  for (const { name: given, parent, meshes, permissions } of entries) {
    const name = nameFrom(given) || 'Unnamed'
    const box = boxes.get(given)!
    const footprint = { width: box.width, height: box.height, tiles: PERMISSION_OF[permissions.EntireFootprint] }
    const key = JSON.stringify([meshes, footprint])
    if (!kinds.has(key)) {
      const shown = nameFrom(meshes.join(', ')) || name
      const renderable = maker.add('renderables', meshes[0] ?? name, { name: shown, models: modelsOf(meshes) })
      kinds.set(
        key,
        maker.add('sceneryKinds', meshes[0] ?? name, { name: shown, category: 'Imported', renderable, footprint }),
      )
    }
    const [own, from] = [middleOf(box), parent === undefined ? { x: 0, y: 0 } : middleOf(boxes.get(parent)!)]
    const pose = { x: own.x - from.x, y: own.y - from.y, rotation: 0, scale: 1 }
    ids.set(
      given,
      maker.add('scenery', given, {
        kind: kinds.get(key)!,
        name,
        ...pose,
        ...(parent !== undefined && { parent: ids.get(parent) }),
      }),
    )
  }
}
