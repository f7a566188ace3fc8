import { Gamepad2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Button } from '@/app/ui/button'
import { Tip } from '@/app/ui/tip'
import type { Editor } from '../editor/editor'

/** The way into the shared playtest while anyone is in it, or back to it for one who is in it and looking elsewhere. */
export function PlayInvitation({ editor }: { editor: Editor }): ReactNode {
  const { playtests, session, shown } = editor
  useSignals(session.presence.changed)
  const players = new Map(
    session.presence.peers.flatMap(({ together, user }) => (together ? [[user.id, user.name]] : [])),
  )
  if (playtests.together ? shown.playing || shown.playBeside : players.size === 0) return null
  const names = `${new Intl.ListFormat('en-GB').format(players.values())} ${players.size === 1 ? 'is' : 'are'}`
  const [verb, who] = playtests.together ? ['Return', 'You are still'] : ['Join', names]
  const text = `${who} in the shared playtest`
  return (
    <Tip text={text}>
      <Button
        look="quiet"
        icon={Gamepad2}
        busy={playtests.joining}
        aria-label={`${verb}: ${text}`}
        className="bg-good/15 px-2! text-good! hover:bg-good/25!"
        onClick={() => (playtests.together ? editor.show({ playing: true }) : void playtests.playTogether())}
      >
        <span className="max-md:hidden">{verb}</span>
      </Button>
    </Tip>
  )
}
