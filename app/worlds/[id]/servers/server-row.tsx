import { CircleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { formatNumber, relativeTime } from '@/app/data/format'
import { Badge } from '@/app/ui/badge'
import { Button } from '@/app/ui/button'
import type { ServerHealth, ServerInfo } from '@/server/api/types'
import { send } from '../settings/list'
import { TickGraph } from './tick-graph'

const HEALTH: Record<ServerHealth, [label: string, colour: string]> = {
  healthy: ['Healthy', 'text-good'],
  slow: ['Slow ticks', 'text-accent'],
  failing: ['Failing', 'text-bad'],
  starting: ['Starting', 'text-accent'],
  draining: ['Draining', 'text-accent'],
  silent: ['Not answering', 'text-bad'],
  stopped: ['Stopped', 'text-muted'],
}

export const isRunning = ({ health }: ServerInfo): boolean => health !== 'silent' && health !== 'stopped'
export const serverLabel = (name: string): string => (name === 'studio' ? 'the server beside the studio' : name)

/** Why the players of this page's studio may not get through to it. */
function addressFault({ url }: ServerInfo): string | undefined {
  if (!url) return undefined
  const isLocal = (host: string): boolean => /^(localhost|127\..*|\[::1\])$/.test(host)
  const { protocol, hostname } = new URL(url)
  if (isLocal(hostname))
    return isLocal(location.hostname)
      ? undefined
      : 'Only its own machine can reach this address. Start it with WORLDLOOM_PUBLIC_URL.'
  return protocol === 'http:' && location.protocol === 'https:'
    ? 'Browsers do not connect from an HTTPS page to this address. Put it behind TLS.'
    : undefined
}

interface ServerRowProps {
  server: ServerInfo
  /** It is trying a release before the others. */
  first: boolean
  /** In the API, for whoever may remove it. */
  path?: string
  onChange(): void
}

export function ServerRow({ server, first, path, onChange }: ServerRowProps): ReactNode {
  const { name, url, version, players, capacity, health, failure } = server
  const [label, colour] = HEALTH[health]
  const running = isRunning(server)
  const faults = running ? [failure && `Release ${failure.version}. ${failure.reason}`, addressFault(server)] : []
  function remove(): void {
    const warning = `Remove “${name}”? Its players go back to their last save, and lose what it has not yet sent.`
    if (health === 'stopped' || confirm(warning)) send('DELETE', path!, undefined, onChange)
  }
  return (
    <li aria-label={name} className="grid items-center gap-x-6 gap-y-2 py-3 lg:grid-cols-[minmax(0,1fr)_auto_26rem]">
      <div className="min-w-0">
        <p className="flex items-center gap-2 font-medium">
          <span className="truncate">{url ? name : 'Beside the studio'}</span>
          {first && <Badge>First server</Badge>}
        </p>
        <p className="truncate text-xs text-muted">{url ?? 'Reached through the studio'}</p>
        <p className="truncate text-xs text-muted">Started {relativeTime(server.startedAt)}</p>
      </div>
      <dl className="grid grid-cols-[8rem_4rem_6.5rem] gap-x-3 tabular-nums">
        <Fact name="Health">
          <span className={`flex items-center gap-1.5 ${colour}`}>
            <span className="size-2 rounded-full bg-current" /> {label}
          </span>
        </Fact>
        <Fact name="Release">{version ? `v${version}` : 'None'}</Fact>
        <Fact name="Players">
          {running ? formatNumber(players) : '–'}
          {running && capacity && <span className="font-normal text-muted"> of {formatNumber(capacity)}</span>}
        </Fact>
      </dl>
      {running ? (
        <TickGraph ticks={server.ticks} />
      ) : (
        <div className="flex items-center justify-between gap-3 text-muted">
          Last report: {new Date(server.heardAt).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'medium' })}
          {path && (
            <Button aria-label={`Remove ${name}`} onClick={remove}>
              Remove
            </Button>
          )}
        </div>
      )}
      {faults.filter(Boolean).map((fault) => (
        <p key={fault} className="col-span-full flex gap-2 rounded-md bg-bad/10 px-3 py-2 wrap-anywhere text-bad">
          <CircleAlert size={15} className="mt-0.5 shrink-0" /> {fault}
        </p>
      ))}
    </li>
  )
}

function Fact({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt className="text-xs text-muted">{name}</dt>
      <dd className="font-medium">{children}</dd>
    </div>
  )
}
