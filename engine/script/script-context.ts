import { z } from 'zod'
import type { DraftSession } from '../client/draft-session'
import { EditError, type Draft } from '../draft/draft'
import type { ObjectChange } from '../draft/edit'
import { COLLECTIONS, describeIssues, type CollectionName } from '../world/content'
import type { ChunkKey } from '../world/coordinates'
import { idSchema } from '../world/ids'
import { Turns } from './turns'

/** What all the parts of one script's draft share. */
export class ScriptContext {
  readonly turns = new Turns()
  /** Why the studio last declined an undo or a redo. */
  refusal = ''

  constructor(readonly session: DraftSession) {}

  /** One undo step. */
  change(label: string, changes: ObjectChange[]): void {
    this.session.history.perform(label, (gesture) => gesture.change(changes))
  }

  async loadGround(keys: ChunkKey[]): Promise<void> {
    const { terrain } = this.session.draft
    // With the studio out of reach, the ground that is already here will do.
    await terrain.catchUp().catch(() => undefined)
    await terrain.load(keys)
  }
}

export function parse<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value)
  if (!result.success) throw new EditError(describeIssues(result.error))
  return result.data
}

export function checkNewId(draft: Draft, collection: CollectionName, id: string): void {
  parse(z.object({ id: idSchema }), { id })
  if (draft.valueOf({ collection, id })) throw new EditError(`There is a “${id}” in ${collection} already.`)
}

/** A schema would drop a misspelt field in silence. */
export function checkFields(collection: CollectionName, fields: object): void {
  const schema = COLLECTIONS[collection]
  const forms = 'options' in schema ? schema.options : [schema]
  const unknown = Object.keys(fields).find((field) => !forms.some(({ shape }) => Object.hasOwn(shape, field)))
  if (unknown) throw new EditError(`“${unknown}” is no field of ${collection}.`)
}
