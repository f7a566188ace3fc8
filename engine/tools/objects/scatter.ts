import { tidy, tidyPlacing } from '../../draft/attachment'
import type { Dab } from '../../draft/brushes'
import type { Draft } from '../../draft/draft'
import {
  boxAround,
  chunksIn,
  clampToBox,
  cornersOf,
  intersectBoxes,
  grownBy,
  type Point,
} from '../../world/coordinates'
import { distance } from '../../world/polygon'
import { piecesWithKinds, placeableName, tilesUnder, type PrefabPart } from '../../world/prefab'
import { seededRandom, seedFromText, type Random } from '../../world/random'
import { routeOver, routesNear } from '../../world/route'
import { footprintReach } from '../../world/scenery'
import type { ToolOptions } from '../options'
import { Site, tileKey } from './site'

/** How far a piece may stand from its tile's middle: enough to hide the grid, while a trunk stays on the tile it blocks. */
const JITTER = 0.3
/** Fitted to how fast discs that are dropped on random tiles fill the ground. */
const CROWDING = 7

export const usableKinds = ({ content }: Draft, { scatterKinds }: ToolOptions): ToolOptions['scatterKinds'] =>
  scatterKinds.filter(({ kind, weight }) => weight > 0 && placeableName(content, kind))

/** The share of tiles to try, so that about that share of all that would fit is placed. Tries pay less as ground fills. */
function shareToTry({ scatterDensity: density, scatterSpacing: spacing }: ToolOptions): number {
  const triesForEachDisc = (1 / (1 - density) ** 2 - 1) / CROWDING
  return Math.min(density, triesForEachDisc / ((Math.PI * spacing ** 2) / 4))
}

/** A tint can only darken, so each channel loses a shared shade and a little of its own. */
function randomTint(random: Random, amount: number): string {
  const shade = random() * 0.35
  const channel = (): string =>
    Math.round(255 * (1 - amount * (shade + random() * 0.25)))
      .toString(16)
      .padStart(2, '0')
  return `#${channel()}${channel()}${channel()}`
}

/**
 * One stroke of the scatter brush. What a tile offers depends only on its place and the options, so going over a spot
 * again offers the same pieces, and they find their room taken.
 */
export class Scatter {
  private readonly tried = new Set<number>()

  constructor(
    private readonly draft: Draft,
    private readonly options: ToolOptions,
  ) {}

  /** The pieces that the dab adds. Ground that is not loaded yet is asked for, and left to a later dab. */
  under(dab: Dab): PrefabPart[] {
    const { draft, options } = this
    const { content, terrain } = draft
    const kinds = usableKinds(draft, options)
    const margin = Math.ceil(Math.max(options.scatterSpacing, ...kinds.map(({ kind }) => this.reachOf(kind)))) + 2
    const box = grownBy(boxAround(dab, dab.radius), margin)
    const keys = chunksIn(intersectBoxes(box, cornersOf(terrain.bounds)))
    if (keys.some((key) => !terrain.chunk(key))) {
      terrain.load(keys).catch(() => undefined)
      return []
    }
    const offers =
      kinds.length > 0
        ? this.offersUnder(
            dab,
            seedFromText(
              kinds
                .map(({ kind }) => kind)
                .sort()
                .join(),
            ),
          )
        : []
    if (offers.length === 0) return []

    const site = new Site(draft, box, options.scatterSpacing)
    const routes = routesNear(content.routes.values(), box)
    return offers.flatMap(({ tile, random }) => {
      const piece = this.pieceOn(tile, kinds, random)
      if (site.isCrowded(piece)) return []
      const tiles = tilesUnder(content, piece)
      const parts = piecesWithKinds(content, piece).map(([part]) => part)
      if (parts.some((part) => site.isCrowded(part)) || !tiles.every((each) => site.isFree(each))) return []
      if (tiles.length === 0 || routeOver(routes, [...tiles, ...parts])) return []
      if (options.scatterWalkable && tiles.some((each) => each.permission !== 'open' && !site.hasWayRound(each)))
        return []
      site.add(parts, tiles)
      return piece
    })
  }

  /** The tiles that are tried for the first time, in a random order. */
  private offersUnder(dab: Dab, kindsSeed: number): { tile: Point; random: Random }[] {
    const box = intersectBoxes(boxAround(dab, dab.radius), this.draft.terrain.bounds)
    const share = shareToTry(this.options)
    const offers: { tile: Point; random: Random; order: number }[] = []
    const seed = scramble(kindsSeed + this.options.scatterSeed)
    for (let y = box.y; y < box.y + box.height; y++)
      for (let x = box.x; x < box.x + box.width; x++) {
        const tile = { x, y }
        if (this.tried.has(tileKey(tile)) || distance({ x: x + 0.5, y: y + 0.5 }, dab) > dab.radius) continue
        this.tried.add(tileKey(tile))
        const random = seededRandom(scramble(scramble(seed + x) + y))
        const order = random()
        if (order < share) offers.push({ tile, random, order })
      }
    return offers.sort((a, b) => a.order - b.order)
  }

  private pieceOn(tile: Point, kinds: ToolOptions['scatterKinds'], random: Random): PrefabPart {
    const { scatterSmallest, scatterLargest, scatterTurn, scatterTint } = this.options
    let left = random() * kinds.reduce((sum, { weight }) => sum + weight, 0)
    const { kind } = kinds.find(({ weight }) => (left -= weight) < 0) ?? kinds[0]
    const jitter = (): number => (random() * 2 - 1) * JITTER
    const place = clampToBox({ x: tile.x + jitter(), y: tile.y + jitter() }, this.draft.terrain.bounds)
    const turn = Math.floor(random() * 360)
    return {
      kind,
      ...tidyPlacing({ ...place, rotation: scatterTurn ? turn : 0 }),
      scale: tidy(scatterSmallest + (scatterLargest - scatterSmallest) * random()),
      ...(scatterTint > 0 && { tint: randomTint(random, scatterTint) }),
    }
  }

  /** How far from its tile a kind's footprint, or the spacing round its parts, can reach. */
  private reachOf(kind: string): number {
    const { scatterSmallest, scatterLargest, scatterSpacing } = this.options
    const largest = { kind, x: 0, y: 0, rotation: 0, scale: Math.max(scatterSmallest, scatterLargest) }
    const reaches = piecesWithKinds(this.draft.content, largest).map(
      ([part, { footprint }]) => distance(part, largest) + Math.max(scatterSpacing, footprintReach(part, footprint)),
    )
    return Math.max(0, ...reaches)
  }
}

const scramble = (seed: number): number => seededRandom(seed)() * 2 ** 32
