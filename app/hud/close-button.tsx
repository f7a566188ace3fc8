import { X } from 'lucide-react'
import type { ReactNode } from 'react'

export function CloseButton({ label, onClick }: { label: string; onClick(): void }): ReactNode {
  return (
    <button type="button" aria-label={label} title={label} onClick={onClick} className="hud-button">
      <X size={16} />
    </button>
  )
}
