import { counted } from '@/app/data/format'
import type { Highlight } from '@/engine/view/editor/change-colours'

export const HIGHLIGHT_WORDS: Record<Highlight, { label: string; unit: string }> = {
  raised: { label: 'Raised', unit: 'corner' },
  lowered: { label: 'Lowered', unit: 'corner' },
  repainted: { label: 'Repainted', unit: 'tile' },
  blocked: { label: 'Blocked', unit: 'tile' },
  opened: { label: 'Opened', unit: 'tile' },
  added: { label: 'Added', unit: 'object' },
  removed: { label: 'Removed', unit: 'object' },
  moved: { label: 'Moved', unit: 'object' },
  changed: { label: 'Changed', unit: 'object' },
}

export const countInWords = (name: Highlight, count: number): string =>
  `${counted(count, HIGHLIGHT_WORDS[name].unit)} ${name}`

export const shortCount = (count: number): string =>
  count.toLocaleString('en', { notation: count < 10_000 ? 'standard' : 'compact' })
