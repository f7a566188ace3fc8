import { ChevronDown, Play } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { relativeTime } from '@/app/data/format'
import { useQuery } from '@/app/data/use-query'
import { BADGE } from '@/app/ui/badge'
import { Button } from '@/app/ui/button'
import { Menu, MenuItem } from '@/app/ui/menu'
import { Section } from '@/app/ui/site-page'
import { hasRole } from '@/engine/world/roles'
import type { ReleaseInfo, WorldInfo } from '@/server/api/types'
import { List, send } from './list'

export function Releases({ world }: { world: WorldInfo }): ReactNode {
  const releases = useQuery<ReleaseInfo[]>(`/worlds/${world.id}/releases`)
  const allChannels = [...new Set(['live', 'staging', ...(releases.data ?? []).flatMap(({ channels }) => channels)])]
  return (
    <Section
      title="Releases"
      detail="A channel points at one release. Move it, and its players follow without being disconnected."
    >
      <List query={releases} empty="Nothing has been published yet. A publisher does that from the editor.">
        {({ version, notes, author, createdAt, channels }) => (
          <li key={version}>
            <span className="w-9 shrink-0 self-start font-semibold tabular-nums">v{version}</span>
            <div className="min-w-0 flex-1">
              <p className="wrap-anywhere whitespace-pre-line">{notes || 'No notes'}</p>
              <p className="text-xs text-muted">
                {author} · {relativeTime(createdAt)}
              </p>
            </div>
            {channels.map((name) => (
              <Link
                key={name}
                href={`/play/${world.id}/${name}`}
                prefetch={false}
                aria-label={`Play ${name}`}
                className={`${BADGE} text-good! hover:bg-hover`}
              >
                <Play size={10} fill="currentColor" /> {name}
              </Link>
            ))}
            {hasRole(world.role, 'publisher') && (
              <Menu
                align="end"
                trigger={
                  <Button aria-label={`Put release ${version} on a channel`}>
                    Put on <ChevronDown size={14} />
                  </Button>
                }
              >
                {allChannels.map((name) => (
                  <MenuItem
                    key={name}
                    label={name}
                    disabled={channels.includes(name)}
                    onSelect={() => send('PUT', `/worlds/${world.id}/channels/${name}`, { version }, releases.refresh)}
                  />
                ))}
              </Menu>
            )}
          </li>
        )}
      </List>
    </Section>
  )
}
