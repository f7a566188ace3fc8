import { counted } from '@/app/data/format'
import type { Editor } from './editor'

export const explainKeeping = ({ work }: Editor): string =>
  work?.isStored === false
    ? 'This browser’s storage is full or turned off. Export your unsaved work, or keep this tab open.'
    : 'Your unsaved edits are kept in this browser.'

export function explainSaving(editor: Editor): string {
  const { status } = editor.session
  if (status.state === 'saved') return 'All your edits are in the studio’s database.'
  if (status.state === 'saving') return `${counted(status.unsaved, 'edit')} on the way.`
  if (status.state === 'refused') return status.reason
  if (editor.work?.isStored === false) return explainKeeping(editor)
  const when = status.state === 'outdated' ? 'you reload' : 'the studio is back'
  return `Keep working. Your edits are kept in this browser, and sent when ${when}.`
}
