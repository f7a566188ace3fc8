import { useEffect, useState, type ReactNode } from 'react'
import { messageOf } from '@/app/data/studio'
import { toast } from '@/app/ui/toasts'
import type { Editor } from '../editor/editor'
import { openRecordingFile, RECORDING_EXTENSION } from '../editor/playtest-files'
import { droppedFiles } from './dropped-files'

const IMAGE = /\.(png|jpe?g|webp)$/i

/** Files that are dropped anywhere on the editor open the dialog that suits them. */
export function DropZone({ editor }: { editor: Editor }): ReactNode {
  const [over, setOver] = useState(false)
  useEffect(() => {
    const listening = new AbortController()
    // An open dialog takes its own drops. Any other must still be stopped, or the browser would leave the page for the file.
    const isMine = (event: DragEvent): boolean => {
      const onFileInput = event.target instanceof HTMLInputElement && event.target.type === 'file'
      if (!event.dataTransfer?.types.includes('Files') || onFileInput) return false
      event.preventDefault()
      return !editor.dialog
    }
    function open(files: File[]): void {
      const recording = files.find(
        ({ name }) => name.toLowerCase().endsWith(RECORDING_EXTENSION) || !editor.workbench.canEdit,
      )
      if (recording) void openRecordingFile(editor, recording)
      else if (files.length > 0)
        editor.openDialog({ name: files.every(({ name }) => IMAGE.test(name)) ? 'ground' : 'model', files })
    }
    const drop = (event: DragEvent): void => {
      setOver(false)
      if (isMine(event)) droppedFiles(event.dataTransfer!).then(open, (error: unknown) => toast(messageOf(error)))
    }
    addEventListener('dragover', (event) => setOver(isMine(event)), listening)
    addEventListener('dragleave', (event) => event.relatedTarget || setOver(false), listening)
    addEventListener('drop', drop, listening)
    return () => listening.abort()
  }, [editor])
  return (
    over && (
      <div className="pointer-events-none fixed inset-3 z-40 grid place-content-center gap-1 rounded-2xl border-2 border-dashed border-accent bg-base/80 text-center">
        <p className="text-lg font-semibold">{editor.workbench.canEdit ? 'Drop to import' : 'Drop to replay'}</p>
        <p className="text-muted">
          {editor.workbench.canEdit &&
            'A .glb, a .gltf with its files, a zip or a folder becomes a model. Images become a ground material. '}
          A playtest’s recording opens as a replay.
        </p>
      </div>
    )
  )
}
