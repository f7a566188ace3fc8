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
        {describeHeights(heights)} · {counted(objects, 'object')}
      </span>
    </>
  )
}

/** A shaded map of what the files make, north up. */
export function ImportPicture({ importing: { files, preview, previewing } }: { importing: Importing }): ReactNode {
  const world = preview?.world
  return (
    <PreviewFrame busy={previewing} caption={world && <ImportCaption world={world} />}>
      {world && <img src={pictureOf(world)} alt="Map preview" className="absolute size-full object-contain" />}
      {files.length === 0 && <p className="text-muted">What you choose is shown here first.</p>}
    </PreviewFrame>
  )
}
