import type { Draft } from '../../draft/draft'
import type { ObjectRef } from '../../world/content'

export const sceneryRef = (id: string): ObjectRef => ({ collection: 'scenery', id })

export const sceneryIds = (refs: readonly ObjectRef[]): string[] =>
  refs.filter(({ collection }) => collection === 'scenery').map(({ id }) => id)

/** Those that may go. Followers go with their leader, so a leader stays if one of its followers has to. */
export function removable(draft: Draft, refs: readonly ObjectRef[], mayGo: (ref: ObjectRef) => boolean): ObjectRef[] {
  const family = draft.scenery.withDescendants(sceneryIds(refs))
  const staying = new Set([...family].filter((id) => !mayGo(sceneryRef(id))))
  for (const id of staying) {
    const parent = draft.content.scenery.get(id)?.parent
    if (parent !== undefined) staying.add(parent)
  }
  return refs.filter((ref) => (ref.collection === 'scenery' ? !staying.has(ref.id) : mayGo(ref)))
}
