import { z } from 'zod'

export const OBJECT_OPTIONS = {
  /** A scenery kind, or a prefab. */
  sceneryKind: z.string().default('oak'),
  entityKind: z.string().default('wolf'),
  rotation: z.number().min(0).max(360).default(0).meta({ title: 'Rotation', unit: '°', step: 15 }),
  levelGround: z.boolean().default(true).meta({ title: 'Level the ground under houses' }),
}
