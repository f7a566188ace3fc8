import { FileUp, Mountain, TriangleAlert } from 'lucide-react'
import { useRef, type ReactNode } from 'react'
import { baseName } from '@/engine/formats/gltf/paths'
import { sameData } from '@/engine/world/same-data'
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
  const { files, options, preview, choices, setOptions } = importing
  const { advice } = preview ?? {}
  return (
    <>
      <FilesField files={files} preview={preview} onChange={importing.chooseFiles} />
      {choices.length > 0 && <ChoiceField importing={importing} />}
      {preview?.problem && preview.choices.length === 0 && <ErrorNote>{preview.problem}</ErrorNote>}
      {advice && (
        <Button disabled={importing.previewing} onClick={() => setOptions({ ...options, ...advice.options })}>
          <Mountain size={15} className="text-accent" />
          {advice.label}
        </Button>
      )}
      {preview && <OptionFields fields={preview.options} values={options} onChange={setOptions} />}
    </>
  )
}

function ChoiceField({ importing: { choices, options, preview, setOptions } }: { importing: Importing }): ReactNode {
  const chosen = choices.findIndex((choice) => sameData({ ...options, ...choice.options }, options))
  return (
    <label className="grid gap-1.5">
      {preview?.choices.length ? preview.problem : 'Chosen'}
      <select
        className="control min-w-0"
        value={chosen}
        onChange={({ target }) => setOptions({ ...options, ...choices[Number(target.value)].options })}
      >
        <option value={-1} disabled>
          Choose one…
        </option>
        {choices.map(({ label }, index) => (
          <option key={label} value={index}>
            {label}
          </option>
        ))}
      </select>
    </label>
  )
}

function FilesField({
  files,
  preview: { format, file } = {},
  onChange,
}: {
  files: File[]
  preview?: { format?: string; file?: string }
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
                : file
                  ? `${baseName(file)} and ${counted(files.length - 1, 'other file')}`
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

/** Its buttons stay in view when a report makes the dialog taller than the window. Its form must not be a grid. */
export function StickyFooter({ children }: { children: ReactNode }): ReactNode {
  return <div className="sticky -bottom-4 -my-3 grid gap-4 bg-inherit py-3">{children}</div>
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
