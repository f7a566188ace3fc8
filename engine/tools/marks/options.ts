import { z } from 'zod'
import { MAX_MOVER_SIDE } from '../../nav/standing'
import { keepClearSchema } from '../../world/route'

const moverSide = z.int().min(1).max(MAX_MOVER_SIDE).default(1)

export const MARK_OPTIONS = {
  keepClear: keepClearSchema.default(2),
  pathWidth: moverSide.meta({ title: 'Width', unit: 'm', step: 1 }),
  pathDepth: moverSide.meta({ title: 'Depth', unit: 'm', step: 1 }),
  pathMovement: z
    .enum(['walk', 'fly'])
    .default('walk')
    .meta({ title: 'Movement', labels: { walk: 'Walk', fly: 'Fly' } }),
  pathRange: z.int().min(0).max(32).default(0).meta({
    title: 'Range',
    unit: 'm',
    step: 1,
    description: 'How near the second point it must come: 0 is onto it, and 1 is beside it.',
  }),
  pathSpeed: z.number().min(0.1).max(20).default(5).meta({ title: 'Speed', unit: 'm/s', step: 0.1 }),
  claimNote: z.string().max(120).default('').meta({ title: 'Note', description: 'What you are doing there.' }),
}
