import { z } from 'zod'
import { nameSchema } from './catalog'
import { clamp, MAX_COORDINATE } from './coordinates'
import { MAX_SCENERY_SCALE, MIN_SCENERY_SCALE, normaliseDegrees, rotate, scenerySchema, type Pose } from './scenery'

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
