import type { CollectionName, Content, ObjectOf } from '../../world/content'

export type WorkingCopy = { [Name in CollectionName]: Map<string, ObjectOf<Name>> }

export interface Key {
  collection: CollectionName
  id: string
}

export const workingCopyOf = (content: Content): WorkingCopy =>
  Object.fromEntries(
    Object.entries(content).map(([name, objects]) => [name, new Map<string, unknown>(objects)]),
  ) as WorkingCopy

/** Gives an object the value that it had, or removes it if it had none. */
export function putBack(copy: WorkingCopy, past: Content, { collection, id }: Key): void {
  const objects: Map<string, unknown> = copy[collection]
  const value = past[collection].get(id)
  if (value) objects.set(id, value)
  else objects.delete(id)
}
