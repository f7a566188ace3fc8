import { isPlaced, type Content, type ObjectRef } from '../world/content'
import { entryName, type EntryKey } from './catalog-entries'
import { canRepaint, repaintPatches, type PaintedSquare } from './catalog-ground-search'
import { deleteReplacing, deleteWithUses } from './catalog-uses'
import { EditError, type Draft } from './draft'
import type { History } from './history'

export interface Deletion extends EntryKey {
  /** With none, its uses are deleted too, and a ground's tiles become unpainted. */
  replacement?: string
  /** For a ground, from a search just before. */
  painted?: PaintedSquare[]
  isLocked(ref: ObjectRef): boolean
}

/** The ground of every tile that nobody has painted. It cannot be deleted. */
export const baseGroundOf = ({ grounds }: Content): string | undefined =>
  [...grounds].flatMap(([id, { code }]) => (code === 0 ? id : [])).sort()[0]

/** One undo step. If it is refused, nothing is changed. */
export function deleteEntry(draft: Draft, history: History, deletion: Deletion): void {
  const { replacement, painted = [], isLocked, ...key } = deletion
  const { content } = draft
  if (!draft.valueOf(key)) throw new EditError('It has been deleted already.')
  const name = entryName(content, key)
  const ground = key.collection === 'grounds' ? content.grounds.get(key.id) : undefined
  if (ground && key.id === baseGroundOf(content))
    throw new EditError(`${name} covers every tile that is not painted, so it can be edited but not deleted.`)

  const changes = replacement === undefined ? deleteWithUses(draft, key) : deleteReplacing(draft, key, replacement)
  if (changes.some(({ collection, id }) => isPlaced(collection) && isLocked({ collection, id })))
    throw new EditError('Some of its uses are on a locked layer. Unlock that first.')
  // Where a merge has given two grounds one code, the tiles stay with the other.
  const shared = [...content.grounds].some(([id, { code }]) => id !== key.id && code === ground?.code)
  const squares = ground && !shared ? painted : []
  if (!canRepaint(squares))
    throw new EditError(`${name} is spread too widely to be repainted in one step. Edit it instead.`)

  history.perform(`Delete ${name}`, (gesture) => {
    const code = content.grounds.get(replacement ?? '')?.code ?? 0
    for (const patch of repaintPatches(squares, ground?.code ?? 0, code)) gesture.patch(patch)
    gesture.change(changes)
  })
}
