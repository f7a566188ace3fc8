import { deleteEntry } from '../draft/catalog-deletion'
import { addGround } from '../draft/catalog-edits'
import { editEntry } from '../draft/catalog-entries'
import { GroundSearch } from '../draft/catalog-ground-search'
import { addLine } from '../draft/dialogue-edits'
import { EditError, type Draft } from '../draft/draft'
import type { Fields, ObjectChange } from '../draft/edit'
import type { CatalogCollection } from '../world/catalog'
import type { ObjectOf } from '../world/content'
import { randomId } from '../world/ids'
import { checkFields, checkNewId, type ScriptContext } from './script-context'
import type { Changed } from './script-objects'

/** Deleting one of these takes nothing else with it. */
const PLAIN = ['models', 'lines', 'layers', 'claims'] as const
type Plain = (typeof PLAIN)[number]
type EntryCollection = CatalogCollection | Plain

/** A ground's code and a line's order are chosen for you. */
type NewEntry<Name extends EntryCollection> = Name extends 'grounds'
  ? Omit<ObjectOf<Name>, 'code'>
  : Name extends 'lines'
    ? Omit<ObjectOf<Name>, 'order'>
    : ObjectOf<Name>

export interface ScriptEntries<Name extends EntryCollection> {
  /** Resolves with its id, which is random unless one is given. */
  add(entry: NewEntry<Name> & { id?: string }): Promise<string>
  update(id: string, fields: Changed<ObjectOf<Name>>): Promise<void>
  /** Whatever uses an entry of the catalog goes too, unless a replacement is named. */
  remove(id: string, options?: { replacement?: string }): Promise<void>
  get(id: string): ObjectOf<Name> | undefined
  list(): (ObjectOf<Name> & { id: string })[]
}

const isPlain = (name: EntryCollection): name is Plain => PLAIN.some((plain) => plain === name)

function addition(draft: Draft, collection: EntryCollection, id: string, value: Fields): ObjectChange[] {
  if (collection === 'grounds') return [{ ...addGround(draft, value as NewEntry<'grounds'>), id }]
  if (collection === 'lines') return addLine(draft, value as NewEntry<'lines'>, undefined, id)
  return [{ op: 'put', collection, id, value }]
}

export function scriptEntries<Name extends EntryCollection>(context: ScriptContext, name: Name): ScriptEntries<Name> {
  const collection: EntryCollection = name
  const { turns, session } = context
  const { draft, history } = session

  function checkExists(id: string): void {
    if (!draft.valueOf({ collection, id })) throw new EditError(`There is no “${id}” in ${collection}.`)
  }

  async function remove(id: string, replacement: string | undefined): Promise<void> {
    checkExists(id)
    if (isPlain(collection)) return context.change('Delete', [{ op: 'remove', collection, id }])
    if (replacement !== undefined) checkExists(replacement)
    const ground = collection === 'grounds' ? draft.content.grounds.get(id) : undefined
    const painted =
      ground && (await new GroundSearch(draft, session.studio.blobsOf(session.info.world), ground.code).run())
    deleteEntry(draft, history, { collection, id, replacement, painted, isLocked: () => false })
  }

  return {
    add: ({ id = randomId(), ...value }) =>
      turns.take(() => {
        checkFields(collection, value)
        checkNewId(draft, collection, id)
        context.change('Add', addition(draft, collection, id, value))
        return id
      }),
    update: (id, fields) =>
      turns.take(() => {
        checkExists(id)
        checkFields(collection, fields)
        context.change('Change', [
          isPlain(collection) ? { op: 'set', collection, id, fields } : editEntry(draft, { collection, id }, fields),
        ])
      }),
    remove: (id, options) => turns.take(() => remove(id, options?.replacement)),
    get: (id) => structuredClone(draft.content[name].get(id)) as ObjectOf<Name> | undefined,
    list: () => [...draft.content[name]].map(([id, value]) => ({ id, ...(structuredClone(value) as ObjectOf<Name>) })),
  }
}
