import { Skull } from 'lucide-react'
import type { ReactNode } from 'react'
import { useWatched } from '../data/use-watched'
import { useHud } from './hud'

/** The veil lets the pointer through, so that the camera, and an author's tools, still work. */
export function DeathScreen(): ReactNode {
  const { client } = useHud()
  if (!useWatched(client.changed, () => client.self?.dead)) return null
  return (
    <div className="absolute -inset-16 grid animate-[appear_700ms_ease-out] place-items-center bg-radial from-[#1b0a0c]/55 to-[#1b0a0c]/90">
      <section
        aria-label="Death"
        className="pointer-events-auto mb-[38cqh] grid justify-items-center gap-1 text-center"
      >
        <Skull size={34} strokeWidth={1.5} className="text-bad" />
        <h2 className="text-2xl font-semibold tracking-tight">You have died</h2>
        <p>You will be on your feet again in a moment.</p>
      </section>
    </div>
  )
}
