import { LoaderCircle, PackageOpen } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { messageOf, studio } from '@/app/data/studio'
import { Dialog } from '@/app/ui/dialog'
import { ErrorNote } from '@/app/ui/form'
import { modelsOf } from '@/engine/draft/catalog-edits'
import { modelFormat } from '@/engine/mesh/model-format'
import type { ModelInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { droppedFiles } from '@/app/imports/dropped-files'
import { ModelForm, type Uploaded } from './model-form'

const MODEL_FILE = /\.(glb|gltf|zip)$/i

async function upload({ session, readBlob }: Editor, files: File[]): Promise<Uploaded> {
  const form = new FormData()
  for (const file of files) form.append('files', file, file.name)
  const info = await studio.json<ModelInfo>('POST', `/worlds/${session.info.world}/models`, form)
  return { info, model: modelFormat.decode(await readBlob(info.hash)) }
}

export function ModelDialog({
  editor,
  files: dropped = [],
  replacing,
  slot,
  onClose = () => editor.openDialog(undefined),
}: {
  editor: Editor
  files?: File[]
  /** A look's id, and which of its models, if not all. */
  replacing?: string
  slot?: number
  onClose?(): void
}): ReactNode {
  const [files, setFiles] = useState(dropped)
  const [result, setResult] = useState<{ files: File[]; uploaded?: Uploaded; error?: string }>()
  useEffect(() => {
    if (files.length === 0) return
    let current = true
    upload(editor, files).then(
      (uploaded) => current && setResult({ files, uploaded }),
      (error: unknown) => current && setResult({ files, error: messageOf(error) }),
    )
    return () => void (current = false)
  }, [editor, files])
  const { uploaded, error } = result?.files === files ? result : ({} as Partial<NonNullable<typeof result>>)
  const adding = slot === modelsOf(editor.workbench.draft.content.renderables.get(replacing ?? '')).length
  const busy = files.length > 0 && !uploaded && !error
  // Files with no model among them are the companions that the last try said were missing.
  const add = (more: File[]): void =>
    setFiles(more.some(({ name }) => MODEL_FILE.test(name)) ? more : [...files, ...more])

  return (
    <Dialog
      title={adding ? 'Add a model' : replacing ? 'Replace a model' : 'Import a model'}
      description={
        replacing
          ? 'Everything that uses it changes, in every open editor.'
          : 'It joins this world’s catalog, for the whole team.'
      }
      wide={Boolean(uploaded)}
      onClose={onClose}
    >
      {uploaded ? (
        <ModelForm
          editor={editor}
          uploaded={uploaded}
          replacing={replacing}
          slot={slot}
          adding={adding}
          close={onClose}
        />
      ) : (
        <div className="grid gap-4">
          <div className="relative grid justify-items-center gap-1 rounded-xl border border-dashed border-edge px-6 py-12 text-center hover:bg-raised has-focus-visible:outline-2 has-focus-visible:outline-accent">
            {busy ? (
              <LoaderCircle size={28} className="mb-2 animate-spin text-accent" />
            ) : (
              <PackageOpen size={28} className="mb-2 text-muted" />
            )}
            <p role="status" className="font-medium">
              {busy ? 'Importing, and making levels of detail…' : 'Choose files, or drop them here'}
            </p>
            <p className="text-muted">A .glb, or a .gltf with its files: loose, as a folder or as a zip.</p>
            <input
              type="file"
              multiple
              aria-label="Model files"
              title=""
              disabled={busy}
              className="absolute inset-0 size-full cursor-pointer opacity-0"
              onChange={({ target }) => {
                add([...(target.files ?? [])])
                target.value = ''
              }}
              onDrop={(event) => {
                event.preventDefault()
                droppedFiles(event.dataTransfer).then(add, (failure: unknown) =>
                  setResult({ files, error: messageOf(failure) }),
                )
              }}
            />
          </div>
          {error && <ErrorNote>{error}</ErrorNote>}
        </div>
      )}
    </Dialog>
  )
}
