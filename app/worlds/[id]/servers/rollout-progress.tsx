import { CircleCheck, CircleX, LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import { counted, relativeTime } from '@/app/data/format'
import { Button } from '@/app/ui/button'
import { Progress } from '@/app/ui/progress'
import { hasRole } from '@/engine/world/roles'
import type { ChannelServers, RolloutInfo, WorldInfo } from '@/server/api/types'
import { send } from '../settings/list'
import { isRunning, serverLabel } from './server-row'

interface RolloutProgressProps {
  world: WorldInfo
  channel: ChannelServers
  onChange(): void
}

function trialNews({ server, to, seconds, secondsRun }: RolloutInfo): string {
  if (!server) return 'No server is running. The first to start will try it.'
  if (secondsRun === null) return `Waiting for ${serverLabel(server)} to load v${to}.`
  return `It has run well on ${serverLabel(server)} for ${secondsRun} of ${counted(seconds, 'second')}.`
}

/** A trial on one server, how it ended, or else how many servers have still to take the channel's release. */
export function RolloutProgress({ world, channel, onChange }: RolloutProgressProps): ReactNode {
  const { rollout, version } = channel
  if (rollout?.state === 'trying') {
    const end = (how: string): void =>
      send('POST', `/worlds/${world.id}/rollouts/${rollout.id}/${how}`, undefined, onChange)
    return (
      <Banner
        look="busy"
        title={`Trying v${rollout.to} on one server first`}
        detail={`${trialNews(rollout)} The others stay on v${rollout.from}.`}
        share={(rollout.secondsRun ?? 0) / rollout.seconds}
      >
        {hasRole(world.role, 'publisher') && (
          <>
            <Button onClick={() => end('stop')}>Stop and go back</Button>
            <Button onClick={() => end('finish')}>Send to all now</Button>
          </>
        )}
      </Banner>
    )
  }
  if (rollout?.state === 'stopped')
    return (
      <Banner
        look="bad"
        title={`The rollout of v${rollout.to} was stopped ${relativeTime(rollout.endedAt!)}`}
        detail={`${rollout.reason} The channel is back on v${rollout.from}.`}
      />
    )

  const running = channel.servers.filter(isRunning)
  const done = running.filter((server) => server.version === version).length
  if (version && done < running.length) {
    const refused = running.filter(
      ({ failure, version: own }) => failure?.version === version && own !== version,
    ).length
    const refusals = refused > 0 ? ` ${refused} cannot run it.` : ''
    return (
      <Banner
        look={done + refused === running.length ? 'bad' : 'busy'}
        title={`Rolling out v${version}`}
        detail={`It is on ${done} of ${counted(running.length, 'server')}.${refusals}`}
        share={done / running.length}
      />
    )
  }
  return (
    rollout &&
    running.length > 0 && (
      <Banner
        look="good"
        title={`v${rollout.to} went to every server ${relativeTime(rollout.endedAt!)}`}
        detail={rollout.reason!}
      />
    )
  )
}

const LOOKS = {
  busy: { Icon: LoaderCircle, frame: 'border-accent/40 bg-accent/5', icon: 'animate-spin text-accent' },
  good: { Icon: CircleCheck, frame: 'border-line', icon: 'text-good' },
  bad: { Icon: CircleX, frame: 'border-bad/40 bg-bad/5', icon: 'text-bad' },
}

interface BannerProps {
  look: keyof typeof LOOKS
  title: string
  detail: string
  share?: number
  children?: ReactNode
}

function Banner({ look, title, detail, share, children }: BannerProps): ReactNode {
  const { Icon, frame, icon } = LOOKS[look]
  return (
    <div role="group" aria-label="Rollout" className={`grid gap-3 rounded-lg border p-3 ${frame}`}>
      <div className="flex flex-wrap items-center gap-2.5">
        <Icon size={16} className={`mt-0.5 shrink-0 self-start ${icon}`} />
        <div className="min-w-48 flex-1">
          <p role="status" className="font-medium">
            {title}
          </p>
          <p className="wrap-anywhere text-muted">{detail}</p>
        </div>
        {children}
      </div>
      {share !== undefined && <Progress label={title} share={share} />}
    </div>
  )
}
