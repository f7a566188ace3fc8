import { z } from 'zod'
import { MAX_COORDINATE } from '../coordinates'
import { idSchema } from '../ids'

export const MAX_STACK = 1_000_000
export const MAX_LEVEL = 99
export const MAX_CLAUSES = 16

const flag = idSchema.meta({ title: 'Flag', description: 'A name of your choosing, such as met-the-farmer.' })
const item = idSchema.meta({ title: 'Item', refers: 'items' })
const skill = idSchema.meta({ title: 'Skill', refers: 'skills' })
const count = z.int().min(1).max(MAX_STACK).meta({ title: 'Count' })
const tile = (title: string): z.ZodInt => z.int().min(-MAX_COORDINATE).max(MAX_COORDINATE).meta({ title })

/** Something that is true or not of a player. */
export const conditionSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('flag'), flag }).meta({ title: 'Has the flag' }),
  z.object({ type: z.literal('noFlag'), flag }).meta({ title: 'Lacks the flag' }),
  z.object({ type: z.literal('item'), item, count }).meta({ title: 'Has at least' }),
  z.object({ type: z.literal('noItem'), item, count }).meta({ title: 'Has fewer than' }),
  z
    .object({ type: z.literal('skill'), skill, level: z.int().min(1).max(MAX_LEVEL).meta({ title: 'Level' }) })
    .meta({ title: 'Has reached' }),
])
export type Condition = z.infer<typeof conditionSchema>

/** Something that happens to a player. A list of them happens whole, or not at all if it takes what the player lacks. */
export const effectSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('setFlag'), flag }).meta({ title: 'Set the flag' }),
  z.object({ type: z.literal('clearFlag'), flag }).meta({ title: 'Clear the flag' }),
  z.object({ type: z.literal('give'), item, count }).meta({ title: 'Give' }),
  z.object({ type: z.literal('take'), item, count }).meta({ title: 'Take' }),
  z
    .object({ type: z.literal('experience'), skill, amount: z.int().min(1).max(1_000_000).meta({ title: 'Amount' }) })
    .meta({ title: 'Grant experience' }),
  z
    .object({ type: z.literal('message'), text: z.string().min(1).max(300).meta({ title: 'Text' }) })
    .meta({ title: 'Show a message' }),
  z.object({ type: z.literal('teleport'), x: tile('X'), y: tile('Y') }).meta({ title: 'Teleport to' }),
])
export type Effect = z.infer<typeof effectSchema>

/** All of them must hold. */
export const conditionsField = z.array(conditionSchema).max(MAX_CLAUSES).optional().meta({ title: 'Only if' })
export const effectsField = z.array(effectSchema).max(MAX_CLAUSES).optional().meta({ title: 'Then' })
