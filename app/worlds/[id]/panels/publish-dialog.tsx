import type { ReactNode } from 'react'
import type { WorldInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { draftIdOf } from '../history/history-actions'
import { PublishDialog } from '../releases/publish-dialog'

/** Offers the draft that is open, with all of my own edits. */
export function PublishDraftDialog({ editor, world }: { editor: Editor; world: WorldInfo }): ReactNode {
  const { session } = editor
  async function prepare(): Promise<void> {
    await session.settled()
    const { status } = session
    if (status.state === 'offline' && status.unsaved > 0)
      throw new Error('Some of your edits are not saved yet. Publish when the studio is back.')
  }
  const from = `draft:${draftIdOf(editor)}`
  return <PublishDialog world={world} from={from} prepare={prepare} onClose={() => editor.openDialog(undefined)} />
}
