import type { ReactNode } from 'react'
import { CloseButton } from './close-button'

const WITH_A_MOUSE = {
  Click: 'walk and act',
  'Right click': 'menu',
  'Right-drag or arrows': 'look',
  'W A S D': 'walk',
  'Space or E': 'act on what is nearest',
}
const BY_TOUCH = { Tap: 'walk and act', 'Long press': 'menu', Drag: 'look', Pinch: 'zoom' }

export function ControlsHint({ onClose }: { onClose(): void }): ReactNode {
  const controls = matchMedia('(pointer: coarse)').matches ? BY_TOUCH : WITH_A_MOUSE
  return (
    <section
      aria-label="How to play"
      className="relative flex max-w-md shrink-0 animate-appear items-center self-center hud-card pr-0.5"
    >
      <ul className="flex flex-wrap gap-x-3 py-1.5 pl-3 text-xs leading-4.5 short:py-1 short:text-[11px] short:leading-4 text-muted">
        {Object.entries(controls).map(([control, does]) => (
          <li key={control}>
            <span className="font-semibold text-ink">{control}</span> {does}
          </li>
        ))}
      </ul>
      <CloseButton label="Dismiss the hint" onClick={onClose} />
    </section>
  )
}
