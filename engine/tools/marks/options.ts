import { z } from 'zod'
import { keepClearSchema } from '../../world/route'

export const MARK_OPTIONS = {
  keepClear: keepClearSchema.default(2),
  claimNote: z.string().max(120).default('').meta({ title: 'Note', description: 'What you are doing there.' }),
}
