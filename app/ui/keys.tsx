import type { ReactNode } from 'react'

const ON_A_MAC: Record<string, string> = { Ctrl: '⌘', Alt: '⌥', Shift: '⇧' }

const SYMBOLS: Record<string, string> = { ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→', Escape: 'Esc' }

export function Keys({ keys }: { keys: string }): ReactNode {
  const mac = /Mac|iPad/.test(navigator.platform)
  return (
    <span className="inline-flex gap-0.5">
      {keys.split('+').map((key) => (
        <kbd
          key={key}
          className="min-w-5 rounded border border-edge bg-base/60 px-1 text-center font-sans text-[11px] leading-4.5 text-muted"
        >
          {(mac && ON_A_MAC[key]) || SYMBOLS[key] || key}
        </kbd>
      ))}
    </span>
  )
}
