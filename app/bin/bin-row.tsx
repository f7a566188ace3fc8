import { Undo2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { BinnedWorldInfo } from '@/server/api/types'
import { formatNumber, relativeTime } from '../data/format'
import { messageOf, studio } from '../data/studio'
import { Button } from '../ui/button'
import { toast } from '../ui/toasts'

interface BinRowProps {
  world: BinnedWorldInfo
  onChange(): void
  onErase(): void
}

export function BinRow({ world, onChange, onErase }: BinRowProps): ReactNode {
  const { id, name, width, height, deletedBy, deletedAt, emptiedAt } = world
  const [busy, setBusy] = useState(false)
  async function restore(): Promise<void> {
    setBusy(true)
    toast(await studio.request('POST', `/bin/${id}/restore`).then(() => `“${name}” is back in your worlds.`, messageOf))
    setBusy(false)
    onChange()
  }
  const lastDay = new Date(emptiedAt).toLocaleDateString('en', { month: 'long', day: 'numeric' })
  return (
    <li className="flex min-w-0 flex-wrap items-center gap-2 rounded-xl border border-line bg-panel p-4">
      <div className="min-w-48 flex-1">
        <h2 className="truncate text-[15px] font-semibold">{name}</h2>
        <p className="truncate text-xs text-muted">
          {formatNumber(width)} × {formatNumber(height)} · deleted by {deletedBy} {relativeTime(deletedAt)} · kept until{' '}
          {lastDay}
        </p>
      </div>
      <Button look="danger" aria-label={`Delete ${name} for good`} onClick={onErase}>
        Delete for good
      </Button>
      <Button icon={Undo2} busy={busy} aria-label={`Restore ${name}`} onClick={() => void restore()}>
        Restore
      </Button>
    </li>
  )
}
