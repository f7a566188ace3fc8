import { Play } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { Badge } from '@/app/ui/badge'
import { buttonClass } from '@/app/ui/button'
import type { ChannelServers, WorldInfo } from '@/server/api/types'
import { RolloutProgress } from './rollout-progress'
import { isRunning, ServerRow } from './server-row'

interface ChannelSectionProps {
  world: WorldInfo
  channel: ChannelServers
  onChange(): void
}

export function ChannelSection({ world, channel, onChange }: ChannelSectionProps): ReactNode {
  const { channel: name, version, servers } = channel
  const path = `/worlds/${world.id}/channels/${name}`
  const running = servers.filter(isRunning)
  const players = running.reduce((sum, server) => sum + server.players, 0)
  const elsewhere = running.some(({ url, version, health }) => url && version && health !== 'draining')
  return (
    <section aria-label={name} className="mb-5 grid gap-4 rounded-xl border border-line bg-panel p-5 *:min-w-0">
      <div className="flex items-start gap-3">
        <div className="min-w-0 flex-1">
          <div className="flex items-center gap-2">
            <h2 className="truncate text-[15px] font-semibold">{name}</h2>
            <Badge>{version ? `v${version}` : 'Nothing published'}</Badge>
          </div>
          <p className="text-muted">
            {running.length > 0 && `${counted(players, 'player')} on ${counted(running.length, 'server')}. `}
            {elsewhere
              ? 'Newcomers go to the emptiest. The server beside the studio gets them only if no other can be reached.'
              : running.length > 0
                ? 'Newcomers go to the server beside the studio, since no other is taking players.'
                : 'Nobody is playing. The server beside the studio starts the game when somebody joins.'}
          </p>
        </div>
        {version && (
          <Link
            href={`/play/${world.id}/${name}`}
            prefetch={false}
            aria-label={`Play ${name}`}
            className={buttonClass()}
          >
            <Play size={14} /> Play
          </Link>
        )}
      </div>
      <RolloutProgress world={world} channel={channel} onChange={onChange} />
      {servers.length > 0 && (
        <ul aria-label="Servers" className="-mb-3 divide-y divide-line border-t border-line">
          {servers.map((server) => (
            <ServerRow
              key={server.name}
              server={server}
              first={channel.rollout?.state === 'trying' && channel.rollout.server === server.name}
              path={world.role === 'owner' ? `${path}/servers/${server.name}` : undefined}
              onChange={onChange}
            />
          ))}
        </ul>
      )}
    </section>
  )
}
