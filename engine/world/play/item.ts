import { z } from 'zod'
import { attackFields, nameSchema, renderableField } from '../catalog'

export const SLOTS = ['head', 'body', 'weapon', 'shield'] as const
export type Slot = (typeof SLOTS)[number]

/** How many different items a player can carry, besides what they wear. */
export const INVENTORY_SIZE = 24

export const itemSchema = z.object({
  name: nameSchema,
  description: z.string().max(200).optional().meta({ title: 'Description' }),
  renderable: renderableField,
  slot: z
    .enum(SLOTS)
    .optional()
    .meta({
      title: 'Worn on',
      description: 'With none, it cannot be worn.',
      labels: { weapon: 'Weapon hand', shield: 'Shield arm' },
    }),
  /** Damage and armour add to the wearer's. A weapon's reach and pace replace the wearer's. */
  ...attackFields,
  heals: z
    .int()
    .min(1)
    .max(100_000)
    .optional()
    .meta({ title: 'Heals', unit: 'hp', description: 'Makes it something to eat or drink.' }),
})
export type Item = z.infer<typeof itemSchema>
