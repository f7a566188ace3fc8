import { EditError } from '../draft/draft'
import type { ObjectChange } from '../draft/edit'
import { removeObjects, updateObject } from '../draft/objects'
import type { ObjectOf, PlacedCollection } from '../world/content'
import { randomId } from '../world/ids'
import { checkFields, checkNewId, type ScriptContext } from './script-context'

/** Null unsets an optional field. */
export type Changed<Value> = Value extends unknown ? { [Field in keyof Value]?: Value[Field] | null } : never

export interface ScriptObjects<New, Value> {
  /** Resolves with the new object's id, which is random unless one is given. */
  place(object: New & { id?: string }): Promise<string>
  update(id: string, fields: Changed<Value>): Promise<void>
  remove(id: string): Promise<void>
  get(id: string): Value | undefined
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
    place: (given) =>
      turns.take(() => {
        const { id = randomId(), ...object } = given
        checkFields(collection, object)
        checkNewId(draft, collection, id)
        context.change('Place', [{ ...place(object as New), id }])
        return id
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
    get: (id) => structuredClone(draft.content[collection].get(id)) as ObjectOf<Name> | undefined,
    list: () =>
      [...draft.content[collection]].map(([id, value]) => ({ id, ...(structuredClone(value) as ObjectOf<Name>) })),
  }
}
