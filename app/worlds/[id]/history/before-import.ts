import type { Editor } from '../editor/editor'

/** A checkpoint's name may have 80 UTF-16 units, and each of these can take two. */
const MOST_CHARACTERS = 30

/** Resolves when the draft has a checkpoint to come back to. */
export function checkpointBeforeImport({ restores }: Editor, what: string): Promise<unknown> {
  const characters = [...what]
  const short = characters.length > MOST_CHARACTERS ? `${characters.slice(0, MOST_CHARACTERS).join('')}…` : what
  return restores.requests.checkpoint(`Before importing ${short}`, 'import')
}
