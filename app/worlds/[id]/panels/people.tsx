import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Avatar } from '@/app/ui/avatar'
import { Menu, MenuItem, SubMenu } from '@/app/ui/menu'
import type { Peer } from '@/engine/draft/presence'
import type { Editor } from '../editor/editor'

const MOST_SHOWN = 4

const doing = ({ user, tool, playing, together }: Peer): string =>
  [user.name, together ? 'in the shared playtest' : playing ? 'playing' : tool].filter(Boolean).join(' · ')

/** Everyone else who has the draft open. */
export function People({ editor }: { editor: Editor }): ReactNode {
  const { following, session } = editor
  useSignals(session.presence.changed)
  // Of someone's tabs, one that is being pointed in stands for them.
  const busiestLast = editor.peers.toSorted((a, b) => Number(!!a.pointer) - Number(!!b.pointer))
  const people = [...new Map(busiestLast.map((peer) => [peer.user.id, peer])).values()]
    .filter(({ user }) => user.id !== editor.user.id)
    .sort((a, b) => a.user.name.localeCompare(b.user.name))
  const choices = (peer: Peer): ReactNode => {
    const followed = following.peer?.user.id === peer.user.id
    return (
      <>
        <MenuItem label="Jump to their view" disabled={!peer.camera} onSelect={() => following.jumpTo(peer)} />
        <MenuItem
          label="Follow"
          checked={followed}
          disabled={!peer.camera}
          onSelect={() => (followed ? following.stop() : following.start(peer))}
        />
      </>
    )
  }
  const rest = people.slice(MOST_SHOWN)
  return (
    <ul aria-label="Here now" className="flex items-center -space-x-0.5 empty:hidden max-md:hidden">
      {people.slice(0, MOST_SHOWN).map((peer) => (
        <li key={peer.user.id} aria-label={peer.user.name}>
          <Menu
            align="end"
            trigger={
              <button type="button" aria-label={peer.user.name} title={doing(peer)} className="block rounded-full">
                <Avatar {...peer.user} />
              </button>
            }
          >
            <p className="max-w-64 truncate px-2 py-1.5 pl-7.5 font-semibold">{doing(peer)}</p>
            {choices(peer)}
          </Menu>
        </li>
      ))}
      {rest.length > 0 && (
        <li>
          <Menu
            align="end"
            trigger={
              <button
                type="button"
                aria-label={`${rest.length} more`}
                className="h-7 min-w-7 rounded-full bg-hover px-1 text-[11px] font-semibold ring-2 ring-panel"
              >
                +{rest.length}
              </button>
            }
          >
            {rest.map((peer) => (
              <SubMenu key={peer.user.id} label={doing(peer)}>
                {choices(peer)}
              </SubMenu>
            ))}
          </Menu>
        </li>
      )}
    </ul>
  )
}
