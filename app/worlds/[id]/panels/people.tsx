import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Avatar } from '@/app/ui/avatar'
import { Badge } from '@/app/ui/badge'
import { Tip } from '@/app/ui/tip'
import type { Editor } from '../editor/editor'

const MOST_SHOWN = 4

/** Everyone else who has the draft open. */
export function People({ editor }: { editor: Editor }): ReactNode {
  useSignals(editor.session.presence.changed)
  const people = [...new Map(editor.peers.map((peer) => [peer.user.id, peer])).values()].filter(
    ({ user }) => user.id !== editor.user.id,
  )
  return (
    <ul aria-label="Here now" className="flex items-center -space-x-1 empty:hidden max-md:hidden">
      {people.slice(0, MOST_SHOWN).map(({ user, tool, playing }) => (
        <Tip key={user.id} text={[user.name, playing ? 'playing' : tool].filter(Boolean).join(' · ')}>
          <li aria-label={user.name}>
            <Avatar {...user} />
          </li>
        </Tip>
      ))}
      {people.length > MOST_SHOWN && (
        <li className="ml-2">
          <Badge>+{people.length - MOST_SHOWN}</Badge>
        </li>
      )}
    </ul>
  )
}
