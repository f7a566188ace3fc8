'use client'

import { RefreshCw, X } from 'lucide-react'
import { usePathname } from 'next/navigation'
import { useEffect, useState, useSyncExternalStore, type ReactNode } from 'react'
import { buildWatch, studio } from '../data/studio'
import { Button, IconButton } from './button'

const ASK_AGAIN_MS = 1000

/** An idle page makes too few calls to tell a finished upgrade from one that is under way. */
function askWhileInDoubt(): () => void {
  let timer: ReturnType<typeof setTimeout>
  const stop = buildWatch.changed.listen(() => {
    clearTimeout(timer)
    if (buildWatch.inDoubt) timer = setTimeout(() => studio.request('GET', '/session').catch(() => {}), ASK_AGAIN_MS)
  })
  return () => (stop(), clearTimeout(timer))
}

/** Says that the studio has been updated. It never reloads the page itself. */
export function UpdateNotice(): ReactNode {
  const state = useSyncExternalStore(
    buildWatch.changed.listen,
    () => buildWatch.state,
    () => 'current',
  )
  const [dismissed, setDismissed] = useState(false)
  const inGame = usePathname().startsWith('/play')
  useEffect(askWhileInDoubt, [])
  if (state === 'current' || (state === 'older' && (dismissed || inGame))) return null
  const urgent = state === 'incompatible'
  return (
    <div className="pointer-events-none fixed inset-x-4 bottom-10 z-50 grid justify-items-center">
      <div
        role={urgent ? 'alert' : 'status'}
        aria-label="Update"
        className={`pointer-events-auto flex animate-appear items-center gap-2 floating py-1.5 pr-1.5 pl-3 ${urgent ? 'border-accent/60' : ''}`}
      >
        <RefreshCw size={15} className="shrink-0 text-accent" />
        <p className="mr-1">
          Worldloom has been updated.{' '}
          {urgent ? 'This tab cannot reach it until you reload.' : 'Reload when it suits you.'}
        </p>
        <Button look={urgent ? 'primary' : 'plain'} onClick={() => location.reload()}>
          Reload
        </Button>
        {!urgent && <IconButton icon={X} label="Dismiss" onClick={() => setDismissed(true)} />}
      </div>
    </div>
  )
}
