import type { ReactNode } from 'react'
import { DropNotice } from '@/app/imports/drop-notice'
import { useDroppedFiles } from '@/app/imports/use-dropped-files'
import type { Editor } from '../editor/editor'
import { openRecordingFile, RECORDING_EXTENSION } from '../editor/playtest-files'
import { sortDrop } from './sort-drop'

/** Files that are dropped anywhere on the editor open the dialog that suits them. An open dialog takes its own. */
export function DropZone({ editor }: { editor: Editor }): ReactNode {
  const { canEdit } = editor.workbench
  function open(files: File[]): void {
    const recording = files.find(
      ({ name }) => name.toLowerCase().endsWith(RECORDING_EXTENSION) || !editor.workbench.canEdit,
    )
    if (recording) void openRecordingFile(editor, recording)
    else void sortDrop(files).then((name) => editor.openDialog({ name, files }))
  }
  return (
    useDroppedFiles(open, () => !editor.dialog) && (
      <DropNotice title={canEdit ? 'Drop to import' : 'Drop to replay'}>
        {canEdit &&
          'A heightmap, a map or a world folder lands in this world. A .glb or a .gltf becomes a model, and images a ground material. '}
        A playtest’s recording opens as a replay.
      </DropNotice>
    )
  )
}
