import { z } from 'zod'
import { nameSchema, type SceneryKind } from './catalog'
import { clamp, MAX_COORDINATE } from './coordinates'
import {
  footprintTiles,
  MAX_SCENERY_SCALE,
  MIN_SCENERY_SCALE,
  normaliseDegrees,
  rotate,
  scenerySchema,
  type FootprintTile,
  type Pose,
} from './scenery'

export const MAX_PREFAB_PARTS = 500

const partSchema = scenerySchema.pick({ kind: true, x: true, y: true, rotation: true, scale: true, tint: true })
export type PrefabPart = z.infer<typeof partSchema>

/**
 * Scenery that is placed as one. An instance is scenery whose `kind` is the prefab's id. It holds no copy of the parts,
 * so a change to the prefab reaches every instance, even one that was placed offline meanwhile.
 */
export const prefabSchema = z.object({
  name: nameSchema,
  /** Each is of a scenery kind, never of another prefab. Places are offsets from the instance's tile. */
  parts: z.array(partSchema).min(1).max(MAX_PREFAB_PARTS),
})
export type Prefab = z.infer<typeof prefabSchema>

/** Where an instance's parts stand in the world. */
export function partsAt({ parts }: Prefab, instance: Pose & { tint?: string }): PrefabPart[] {
  return parts.map((part) => {
    const offset = rotate(part, instance.rotation)
    return {
      ...part,
      ...(instance.tint && { tint: instance.tint }),
      x: clamp(instance.x + offset.x * instance.scale, -MAX_COORDINATE, MAX_COORDINATE),
      y: clamp(instance.y + offset.y * instance.scale, -MAX_COORDINATE, MAX_COORDINATE),
      rotation: normaliseDegrees(instance.rotation + part.rotation),
      scale: clamp(instance.scale * part.scale, MIN_SCENERY_SCALE, MAX_SCENERY_SCALE),
    }
  })
}

/** What scenery may be of. */
export interface Placeables {
  sceneryKinds: ReadonlyMap<string, SceneryKind>
  prefabs: ReadonlyMap<string, Prefab>
}

/** Undefined where the world has no such kind or prefab. */
export function placeableName({ sceneryKinds, prefabs }: Placeables, kind: string): string | undefined {
  return (prefabs.get(kind) ?? sceneryKinds.get(kind))?.name
}

/** The scenery itself, or its prefab's parts, each with its kind. One whose kind is missing is left out. */
export function piecesWithKinds(catalog: Placeables, scenery: PrefabPart): [piece: PrefabPart, kind: SceneryKind][] {
  const prefab = catalog.prefabs.get(scenery.kind)
  return (prefab ? partsAt(prefab, scenery) : [scenery]).flatMap((piece): [PrefabPart, SceneryKind][] => {
    const kind = catalog.sceneryKinds.get(piece.kind)
    return kind ? [[piece, kind]] : []
  })
}

/** The tiles under scenery of a kind or of a prefab. Where parts overlap, a tile comes once for each. */
export function tilesUnder(catalog: Placeables, scenery: PrefabPart): FootprintTile[] {
  return piecesWithKinds(catalog, scenery).flatMap(([piece, { footprint }]) => footprintTiles(piece, footprint))
}
