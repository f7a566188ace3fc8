import { useEffect, useState } from 'react'
import type { ViewedWorld } from '@/engine/view/viewed-world'
import { useHud } from './hud'

/** A viewed world gives no signal when an edit or a release changes it, so it is looked at this often. */
export const LOOK_AGAIN_MS = 400

/** Renders again when an item or a skill is changed. */
export function useCatalog(): ViewedWorld['content'] {
  const { world } = useHud()
  const [, setRevision] = useState(0)
  useEffect(() => {
    const timer = setInterval(() => setRevision(world.revisions.items + world.revisions.skills), LOOK_AGAIN_MS)
    return () => clearInterval(timer)
  }, [world])
  return world.content
}
