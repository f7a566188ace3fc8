import type { Hash } from '@/engine/world/blobs'
import type { Content } from '@/engine/world/content'
import type { LanePatch } from '@/engine/world/fold'
import type { Growth } from '@/engine/world/landscape/growth'
import type { Origin } from '@/engine/world/landscape/recipe'
import type { Pixels } from '@/engine/world/texture'

/** An open world, as plain data. */
export interface PreviewedWorld {
  id: string
  root: Hash
  patches: readonly LanePatch[]
  content: Content
}

/** Without a growth, the origin's land is generated: in the open world, or else as a new one. */
export interface PreviewRequest {
  origin: Origin
  growth?: Growth
}

export type ToPreview = { world: PreviewedWorld } | { id: number; request: PreviewRequest }

export interface PreviewFacts {
  /** Metres. */
  lowest: number
  highest: number
  plants: number
}

/** A rough picture comes first, and then the finished one, with its facts. */
export type FromPreview = { id: number } & ({ pixels: Pixels; facts?: PreviewFacts } | { error: string })
