import * as Y from 'yjs'

/** Where in the document a write goes. */
export interface Place {
  root: string
  /** Null in a list or a text. */
  key: string | null
  /** How many shared types lie between it and its root. */
  depth: number
}

const rootNames = new WeakMap<object, string>()

export function placeOf(item: Y.Item): Place {
  let type = item.parent as Y.AbstractType<unknown>
  let depth = 0
  for (; type._item; depth++) type = type._item.parent as Y.AbstractType<unknown>
  let root = rootNames.get(type)
  if (root === undefined) rootNames.set(type, (root = Y.findRootTypeKey(type)))
  return { root, key: item.parentSub, depth }
}
