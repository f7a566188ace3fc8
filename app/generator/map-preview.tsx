import type { ReactNode } from 'react'
import type { Box } from '@/engine/world/coordinates'
import { grownBounds } from '@/engine/world/landscape/growth'
import { counted, formatNumber } from '../data/format'
import { describeHeights, fitted, MapPicture, placed } from './map-picture'
import { PreviewFrame } from './preview-frame'
import type { PreviewedWorld, PreviewFacts, PreviewRequest } from './preview-messages'
import { usePreview } from './use-preview'

interface MapPreviewProps {
  /** With none, the last picture stays, dimmed. */
  request: PreviewRequest | undefined
  world?: PreviewedWorld
  /** The bounds that a growth adds to. */
  present?: Box
}

/** A shaded map of what will be made, north up. */
export function MapPreview({ request, world, present }: MapPreviewProps): ReactNode {
  const { picture, facts, error, drawing } = usePreview(request, world)
  const growth = picture?.request.growth
  const bounds = growth && present ? grownBounds(present, growth) : picture?.request.origin.bounds
  const caption = request && bounds && (
    <>
      <span>
        {formatNumber(bounds.width)} × {formatNumber(bounds.height)} tiles
      </span>
      {facts && <span>{describe(facts, growth ? 'new plant' : 'plant')}</span>}
    </>
  )
  return (
    <PreviewFrame busy={drawing} caption={caption}>
      {picture && bounds && (
        <div className={`absolute transition-opacity ${request ? '' : 'opacity-30'}`} style={fitted(bounds)}>
          <MapPicture label="Map preview" pixels={picture.pixels} />
          {growth && present && (
            <div
              className="absolute border border-dashed border-white shadow-[0_0_0_1px_rgb(0_0_0/0.45)]"
              style={placed(present, bounds)}
            />
          )}
        </div>
      )}
      {error && <p className="px-8 text-center text-muted">The preview could not be drawn. {error}</p>}
    </PreviewFrame>
  )
}

const describe = (facts: PreviewFacts, noun: string): string =>
  [describeHeights(facts), ...(facts.plants ? [counted(facts.plants, noun)] : [])].join(' · ')
