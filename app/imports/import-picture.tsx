import type { ReactNode } from 'react'
import type { PreviewedImport } from '@/server/api/types'
import { counted, formatNumber } from '../data/format'
import { describeHeights } from '../generator/map-picture'
import { PreviewFrame } from '../generator/preview-frame'
import type { Importing } from './use-import'

export const pictureOf = ({ picture }: PreviewedImport): string => `data:image/png;base64,${picture}`

export function ImportCaption({ world: { bounds, heights, counts } }: { world: PreviewedImport }): ReactNode {
  const objects = Object.values(counts).reduce((sum, count) => sum + count)
  return (
    <>
      <span>
        {formatNumber(bounds.width)} × {formatNumber(bounds.height)} tiles
      </span>
      <span>
        {describeHeights(heights)}
        {objects > 0 && ` · ${counted(objects, 'object')}`}
      </span>
    </>
  )
}

export function LooksPicture({ looks }: { looks: string[] }): ReactNode {
  return (
    <PreviewFrame caption="Nothing is placed in the world.">
      <div className="absolute grid max-h-full gap-3 overflow-y-auto p-6 text-center">
        <p className="text-muted">These looks join the catalog</p>
        <ul className="flex flex-wrap justify-center gap-1.5">
          {looks.map((name, index) => (
            <li key={index} className="rounded-md bg-raised px-2 py-1">
              {name}
            </li>
          ))}
        </ul>
      </div>
    </PreviewFrame>
  )
}

/** A shaded map of what the files make, north up. */
export function ImportPicture({ importing: { files, preview, previewing } }: { importing: Importing }): ReactNode {
  const world = preview?.world
  return (
    <PreviewFrame busy={previewing} caption={world && <ImportCaption world={world} />}>
      {world && <img src={pictureOf(world)} alt="Map preview" className="absolute size-full object-contain" />}
      {files.length === 0 && <p className="text-muted">What you choose is shown here first.</p>}
      {preview?.problem && (
        <p className="px-8 text-center text-muted">
          {preview.choices.length > 0
            ? 'Choose one to see it here.'
            : 'Drop any file that is missing, or choose others.'}
        </p>
      )}
    </PreviewFrame>
  )
}
