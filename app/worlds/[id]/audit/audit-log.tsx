import { useState, type ReactNode } from 'react'
import { Button } from '@/app/ui/button'
import { ErrorNote } from '@/app/ui/form'
import { Section } from '@/app/ui/site-page'
import type { AuditInfo } from '@/server/api/types'
import { dayAndTime } from '../history/times'
import { useChannels } from '../releases/channels'
import { usePages } from '../releases/use-release-news'
import { ACTIONS } from './actions'

export function AuditLog({ worldId }: { worldId: string }): ReactNode {
  const [action, setAction] = useState('')
  const [channel, setChannel] = useState('')
  const { channels } = useChannels(worldId)
  const filter = (action && `action=${action}&`) + (channel && `channel=${channel}&`)
  const { items, error, more } = usePages<AuditInfo>(worldId, `/audit?${filter}`, 50)
  return (
    <Section
      title="Audit log"
      detail="Who did what to this world’s releases, channels, reviews and team. Nothing in it can be changed."
    >
      <div className="flex gap-2">
        <select
          aria-label="Action"
          value={action}
          onChange={({ target }) => setAction(target.value)}
          className="control w-44!"
        >
          <option value="">Every action</option>
          {Object.entries(ACTIONS).map(([name, { label }]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </select>
        <select
          aria-label="Channel"
          value={channel}
          onChange={({ target }) => setChannel(target.value)}
          className="control w-40!"
        >
          <option value="">Every channel</option>
          {channels.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </div>
      {error && <ErrorNote>{error}</ErrorNote>}
      {items?.length === 0 && <p className="text-muted">{filter ? 'Nothing matches.' : 'Nothing has happened yet.'}</p>}
      <ul className="divide-y divide-line empty:hidden">
        {items?.map((entry) => (
          <Entry key={entry.number} {...entry} />
        ))}
      </ul>
      {more && (
        <Button className="justify-self-start" onClick={more}>
          Show older
        </Button>
      )}
    </Section>
  )
}

function Entry({ action, actor, text, at }: AuditInfo): ReactNode {
  const { icon: Icon, bad } = ACTIONS[action]
  return (
    <li className="flex items-start gap-3 py-2.5 first:pt-0 last:pb-0">
      <Icon size={15} className={`mt-0.5 shrink-0 ${bad ? 'text-bad' : 'text-muted'}`} />
      <p className="min-w-0 flex-1 wrap-anywhere">
        <span className="font-semibold">{actor?.name ?? 'The studio'}</span> {text}
      </p>
      <time dateTime={at} title={at} className="mt-0.5 shrink-0 text-xs text-muted tabular-nums">
        {dayAndTime(at)}
      </time>
    </li>
  )
}
