import { Gamepad2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Button } from '@/app/ui/button'
import { Tip } from '@/app/ui/tip'
import type { Editor } from '../editor/editor'

/** Shown to those who are not in the shared playtest, while someone is. */
export function PlayInvitation({ editor: { playtests, session } }: { editor: Editor }): ReactNode {
  useSignals(session.presence.changed)
  const players = new Map(
    session.presence.peers.flatMap(({ together, user }) => (together ? [[user.id, user.name]] : [])),
  )
  if (players.size === 0 || playtests.together) return null
  const names = new Intl.ListFormat('en-GB').format(players.values())
  const text = `${names} ${players.size === 1 ? 'is' : 'are'} in the shared playtest`
  return (
    <Tip text={text}>
      <Button
        look="quiet"
        icon={Gamepad2}
        busy={playtests.joining}
        aria-label={`Join: ${text}`}
        className="bg-good/15 px-2! text-good! hover:bg-good/25!"
        onClick={() => void playtests.playTogether()}
      >
        <span className="max-md:hidden">Join</span>
      </Button>
    </Tip>
  )
}
