import { z } from 'zod'
import { nameSchema } from '../catalog'
import { MAX_LEVEL } from './effects'

export const skillSchema = z.object({
  name: nameSchema,
  description: z.string().max(200).optional().meta({ title: 'Description' }),
  trainedBy: z
    .enum(['melee', 'ranged', 'defence'])
    .optional()
    .meta({
      title: 'Trained by',
      description: 'With none, only dialogue and areas grant its experience.',
      labels: { melee: 'Melee damage dealt', ranged: 'Ranged damage dealt', defence: 'Damage taken' },
    }),
  bonus: z.number().min(0).max(100).optional().meta({
    title: 'Bonus',
    unit: '%',
    description: 'How much better each level after the first makes a player at what trains it.',
  }),
})
export type Skill = z.infer<typeof skillSchema>

/** Level 2 takes 100, and each level takes 100 more than the one before. */
export const experienceFor = (level: number): number => 50 * level * (level - 1)

export function levelOf(experience: number): number {
  let level = 1
  while (level < MAX_LEVEL && experience >= experienceFor(level + 1)) level++
  return level
}
