import { z } from 'zod'
import { nameSchema } from '../catalog'
import { idSchema } from '../ids'
import { conditionsField, effectsField } from './effects'

export const MAX_CHOICES = 9
export const MAX_LINE_LENGTH = 1000

export const dialogueSchema = z.object({ name: nameSchema })

export const choiceSchema = z.object({
  text: z.string().min(1).max(200).meta({ title: 'Player says' }),
  /** One that lacks only items or a skill is shown greyed, with what it needs. One that a flag rules out is not shown. */
  when: conditionsField,
  effects: effectsField,
  /** A line of the same dialogue. With none, the talk ends. */
  next: idSchema.optional(),
})
export type Choice = z.infer<typeof choiceSchema>

/** One thing that a character says. Each is an object of its own, so that two authors can work on one dialogue. */
export const lineSchema = z.object({
  dialogue: idSchema,
  /** Its place among the dialogue's lines. */
  order: z.number(),
  text: z.string().min(1).max(MAX_LINE_LENGTH).meta({ title: 'Says' }),
  opens: z
    .boolean()
    .optional()
    .meta({ title: 'Can open the talk', description: 'The first such line whose conditions hold is said.' }),
  /** Only for opening the talk. */
  when: conditionsField,
  /** They happen as it is said. */
  effects: effectsField,
  choices: z.array(choiceSchema).max(MAX_CHOICES).optional(),
})
export type Line = z.infer<typeof lineSchema>

export function linesOf(lines: ReadonlyMap<string, Line>, dialogue: string): [id: string, line: Line][] {
  return [...lines]
    .filter(([, line]) => line.dialogue === dialogue)
    .sort(([a, first], [b, second]) => first.order - second.order || (a < b ? -1 : 1))
}
