import { ArrowUp, CalendarClock, CircleAlert, Globe, Play, Settings, ShieldCheck, Undo2, X } from 'lucide-react'
import Link from 'next/link'
import { useState, type ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { messageOf, studio } from '@/app/data/studio'
import { Badge } from '@/app/ui/badge'
import { Button, buttonClass, IconButton } from '@/app/ui/button'
import { toast } from '@/app/ui/toasts'
import { hasRole } from '@/engine/world/roles'
import type { ChannelInfo, ChannelStatus, ReleaseInfo, ScheduleInfo, WorldInfo } from '@/server/api/types'
import { dayAndTime } from '../history/times'
import { send } from '../settings/list'
import { ChannelSettings } from './channel-settings'
import { channelPath, playPath } from './channels'
import { Thumbnail } from './thumbnail'
import { WayBack } from './way-back'

interface ChannelCardProps {
  world: WorldInfo
  channel: ChannelStatus
  /** Its release, if that is among those listed. */
  release?: ReleaseInfo
  /** Set if live could take its release. */
  onPromote?(): void
  onChange(): void
}

export function ChannelCard({ world, channel, release, onPromote, onChange }: ChannelCardProps): ReactNode {
  const { name, version, previous, approvals, schedules } = channel
  const [setting, setSetting] = useState(false)
  const [busy, setBusy] = useState(false)
  const publisher = hasRole(world.role, 'publisher')
  async function rollBack(): Promise<void> {
    setBusy(true)
    await studio.json<ChannelInfo>('POST', `${channelPath(world.id, name)}/rollback`, { from: version }).then(
      (now) => toast(`Release ${now.version} is back on ${name}.`),
      (error: unknown) => toast(messageOf(error)),
    )
    setBusy(false)
    onChange()
  }
  return (
    <section
      aria-label={`Channel ${name}`}
      className="flex min-w-0 flex-col gap-3 rounded-xl border border-line bg-panel p-4"
    >
      <div className="flex min-h-6.5 items-center gap-2">
        <span className={`size-2 shrink-0 rounded-full ${version ? 'bg-good' : 'bg-edge'}`} />
        <h2 className="mr-auto truncate text-[15px] font-semibold">{name}</h2>
        {approvals > 0 && (
          <Badge>
            <ShieldCheck size={12} /> Takes {counted(approvals, 'approval')}
          </Badge>
        )}
        {channel.public && (
          <Badge>
            <Globe size={12} /> Public
          </Badge>
        )}
        {world.role === 'owner' && (
          <IconButton icon={Settings} label={`Settings of ${name}`} onClick={() => setSetting(true)} />
        )}
      </div>
      {version ? (
        <div className="flex flex-wrap items-center gap-3">
          <Thumbnail worldId={world.id} version={version} className="size-12" />
          <div className="min-w-24 flex-1">
            <p className="text-lg leading-6 font-semibold tabular-nums">v{version}</p>
            <p className="truncate text-muted">{release?.notes.split('\n')[0]}</p>
          </div>
          <div className="flex flex-wrap gap-2">
            {publisher && previous && (
              // The second click of a double click would go back twice.
              <Button icon={Undo2} busy={busy} onClick={({ detail }) => detail < 2 && void rollBack()}>
                Roll back to v{previous}
              </Button>
            )}
            {publisher && onPromote && (
              <Button icon={ArrowUp} onClick={onPromote}>
                Promote
              </Button>
            )}
            <Link
              href={playPath(world.id, name)}
              prefetch={false}
              aria-label={`Play ${name}`}
              className={buttonClass()}
            >
              <Play size={13} fill="currentColor" /> Play
            </Link>
          </div>
        </div>
      ) : (
        <p className="flex h-12 items-center text-muted">Nothing is on it yet.</p>
      )}
      {publisher && previous && approvals > 0 && <WayBack worldId={world.id} channel={channel} />}
      {channel.trying && (
        <Link href={`/worlds/${world.id}/servers`} className="text-accent underline underline-offset-2">
          One server is trying v{version} first
        </Link>
      )}
      {schedules.length > 0 && (
        <ul aria-label="Scheduled" className="grid gap-1 border-t border-line pt-2.5">
          {schedules.map((each) => (
            <Scheduled
              key={each.id}
              {...each}
              onCancel={
                publisher
                  ? () => send('DELETE', `/worlds/${world.id}/schedules/${each.id}`, undefined, onChange)
                  : undefined
              }
            />
          ))}
        </ul>
      )}
      {setting && (
        <ChannelSettings worldId={world.id} channel={channel} onClose={() => (setSetting(false), onChange())} />
      )}
    </section>
  )
}

function Scheduled({ version, at, author, canary, error, onCancel }: ScheduleInfo & { onCancel?(): void }): ReactNode {
  const Icon = error ? CircleAlert : CalendarClock
  return (
    <li className="flex items-center gap-2">
      <Icon size={14} className={`shrink-0 ${error ? 'text-bad' : 'text-accent'}`} />
      <p className="min-w-0 flex-1 wrap-anywhere">
        v{version} {error ? 'did not go on' : 'goes on'}: {dayAndTime(at)}
        <span className="text-muted"> · {error ?? `${canary ? 'one server first · ' : ''}${author}`}</span>
      </p>
      {onCancel && (
        <IconButton icon={X} label={`${error ? 'Dismiss' : 'Cancel'} the schedule of v${version}`} onClick={onCancel} />
      )}
    </li>
  )
}
