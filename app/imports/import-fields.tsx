import { FileUp, TriangleAlert } from 'lucide-react'
import { useRef, type ReactNode } from 'react'
import { capitalised, counted } from '../data/format'
import { Button } from '../ui/button'
import { ErrorNote } from '../ui/form'
import { Progress } from '../ui/progress'
import { OptionFields } from './option-fields'
import { useDroppedFiles } from './use-dropped-files'
import type { Importing } from './use-import'

const FORMATS = 'A heightmap, a Tiled map, scenery YAML, a Moving AI map or a world folder.'

/** The files, why they cannot be read if they cannot, and the options of their format. */
export function ImportFields({ importing }: { importing: Importing }): ReactNode {
  const { files, options, preview, setOptions } = importing
  return (
    <>
      <FilesField files={files} format={preview?.format} onChange={importing.chooseFiles} />
      {preview?.problem && <ErrorNote>{preview.problem}</ErrorNote>}
      {preview?.choices.map(({ label, options: more }) => (
        <Button key={label} className="justify-start! truncate" onClick={() => setOptions({ ...options, ...more })}>
          {label}
        </Button>
      ))}
      {preview && <OptionFields fields={preview.options} values={options} onChange={setOptions} />}
    </>
  )
}

function FilesField({
  files,
  format,
  onChange,
}: {
  files: File[]
  format?: string
  onChange(files: File[]): void
}): ReactNode {
  const filesInput = useRef<HTMLInputElement>(null)
  const folderInput = useRef<HTMLInputElement>(null)
  const over = useDroppedFiles(onChange)
  function take(input: HTMLInputElement): void {
    const chosen = [...input.files!].map((file) => new File([file], file.webkitRelativePath || file.name))
    const shown = chosen.filter(({ name }) => !name.includes('/.'))
    if (shown.length > 0) onChange(shown)
    input.value = ''
  }
  return (
    <div
      className={`grid gap-2.5 rounded-lg border border-dashed px-3 py-2.5 ${over ? 'border-accent bg-raised' : 'border-edge'}`}
    >
      <div className="flex min-w-0 items-center gap-3">
        <FileUp size={20} className={`shrink-0 ${files.length > 0 ? 'text-accent' : 'text-muted'}`} />
        <div className="min-w-0">
          <p className="truncate font-medium">
            {files.length === 0
              ? 'Drop files, a folder or a zip'
              : files.length === 1
                ? files[0].name
                : counted(files.length, 'file')}
          </p>
          <p className="text-xs text-muted">{format ? capitalised(format) : FORMATS}</p>
        </div>
      </div>
      <div className="grid grid-cols-2 gap-2">
        <Button onClick={() => filesInput.current!.click()}>Choose files</Button>
        <Button onClick={() => folderInput.current!.click()}>Choose a folder</Button>
      </div>
      <input
        ref={filesInput}
        type="file"
        multiple
        hidden
        aria-label="Files to import"
        onChange={({ target }) => take(target)}
      />
      <input
        ref={folderInput}
        type="file"
        hidden
        aria-label="Folder to import"
        {...{ webkitdirectory: '' }}
        onChange={({ target }) => take(target)}
      />
    </div>
  )
}

export function ImportReport({ warnings = [] }: { warnings?: string[] }): ReactNode {
  return (
    warnings.length > 0 && (
      <ul
        aria-label="Left out or changed"
        tabIndex={0}
        className="grid max-h-24 gap-1 overflow-y-auto rounded-md bg-raised px-3 py-2"
      >
        {warnings.map((warning) => (
          <li key={warning} className="flex gap-2 wrap-anywhere">
            <TriangleAlert size={14} className="mt-0.5 shrink-0 text-accent" />
            {warning}
          </li>
        ))}
      </ul>
    )
  )
}

/** At the left of a dialog's buttons. */
export function ImportStatus({ progress }: Pick<Importing, 'progress'>): ReactNode {
  return (
    <div role="status" className="order-first mr-auto flex items-center gap-2 text-muted">
      {progress && (
        <>
          <Progress label="Importing" share={progress.share} className="w-40" />
          {progress.stage}…
        </>
      )}
    </div>
  )
}
