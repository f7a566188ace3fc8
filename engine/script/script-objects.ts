import { EditError } from '../draft/draft'
import type { ObjectChange } from '../draft/edit'
import { removeObjects, updateObject } from '../draft/objects'
import type { ObjectOf, PlacedCollection } from '../world/content'
import { checkFields, type ScriptContext } from './script-context'

/** Null unsets an optional field. */
export type Changed<Value> = Value extends unknown ? { [Field in keyof Value]?: Value[Field] | null } : never

export interface ScriptObjects<New, Value> {
  /** Resolves with the new object's id. */
  place(object: New): Promise<string>
  update(id: string, fields: Changed<Value>): Promise<void>
  remove(id: string): Promise<void>
  list(): (Value & { id: string })[]
}

export function scriptObjects<Name extends PlacedCollection, New extends object>(
  context: ScriptContext,
  collection: Name,
  place: (object: New) => ObjectChange,
): ScriptObjects<New, ObjectOf<Name>> {
  const { turns } = context
  const { draft } = context.session
  return {
    place: (object) =>
      turns.take(() => {
        checkFields(collection, object)
        const placed = place(object)
        context.change('Place', [placed])
        return placed.id
      }),
    update: (id, fields) =>
      turns.take(() => {
        checkFields(collection, fields)
        context.change('Change', [updateObject(draft, { collection, id }, fields)])
      }),
    remove: (id) =>
      turns.take(() => {
        if (!draft.valueOf({ collection, id })) throw new EditError(`There is no “${id}” in ${collection}.`)
        context.change('Delete', removeObjects(draft, [{ collection, id }]))
      }),
    list: () => [...draft.content[collection]].map(([id, value]) => ({ id, ...(value as ObjectOf<Name>) })),
  }
}
