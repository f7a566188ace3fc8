import { useEffect, useState } from 'react'
import type { PreviewedWorld } from '@/app/generator/preview-messages'
import type { DraftSession } from '@/engine/client/draft-session'
import { readTerrainRoot } from '@/engine/draft/document'
import { readLandRecord } from '@/engine/draft/land-record'
import type { Box } from '@/engine/world/coordinates'
import { originOr, type Origin } from '@/engine/world/landscape/recipe'

interface PresentLand {
  world: PreviewedWorld
  origin: Origin
  bounds: Box
}

function landOf({ draft, info }: DraftSession): PresentLand {
  const { doc, content, unbakedPatches: patches, terrain } = draft
  return {
    world: { id: info.world, root: readTerrainRoot(doc), patches, content },
    origin: originOr(readLandRecord(doc).origin, terrain.bounds),
    bounds: terrain.bounds,
  }
}

/** Read again whenever another terrain is shown, which is at each bake, and not at each dab of someone's brush. */
export function usePresentLand(session: DraftSession): PresentLand {
  const [land, setLand] = useState(() => landOf(session))
  useEffect(() => {
    const { terrain } = session.draft
    return terrain.changed.listen(() => terrain.bounds !== land.bounds && setLand(landOf(session)))
  }, [session, land])
  return land
}
