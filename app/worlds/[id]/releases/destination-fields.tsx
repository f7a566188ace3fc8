import { ShieldCheck } from 'lucide-react'
import Link from 'next/link'
import { useId, useState, type ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { Checkbox, Choice, Field } from '@/app/ui/field'
import type { ChannelStatus } from '@/server/api/types'

export interface Destination {
  channel?: string
  at?: string
  canary?: boolean
}

/** From the values of a form that has `DestinationFields`. */
export function destinationOf({ channel, at, canary }: Record<string, string | undefined>): Destination {
  if (at && new Date(at).getTime() <= Date.now()) throw new Error('That time has passed already.')
  return {
    channel: channel?.trim() || undefined,
    at: at && new Date(at).toISOString(),
    canary: canary ? true : undefined,
  }
}

/** At least an hour ahead, on the hour, as a `datetime-local` field takes it. */
function laterToday(): string {
  const time = new Date()
  time.setHours(time.getHours() + 2, 0, 0, 0)
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16)
}

interface DestinationProps {
  channels: ChannelStatus[]
  first: string
  /** How many the content has, if that is known. */
  approvals?: number
  /** Where to ask for a review of the content. */
  askAt?: string
  /** It may go on no channel. */
  optional?: boolean
}

/** Which channel a release goes on, when, and whether one server tries it first. */
export function DestinationFields({ channels, first, approvals, askAt, optional }: DestinationProps): ReactNode {
  const [name, setName] = useState(first)
  const [when, setWhen] = useState<'now' | 'later'>('now')
  const list = useId()
  const channel = channels.find((each) => each.name === name.trim())
  const short = channel && approvals !== undefined && approvals < channel.approvals
  const now = channel?.version ? `It has release ${channel.version} now.` : 'Nothing is on it yet.'
  return (
    <>
      <div className="grid grid-cols-2 gap-x-4 gap-y-3 max-sm:grid-cols-1">
        <div className="grid content-start gap-1.5">
          <Field
            label="Channel"
            name="channel"
            value={name}
            onChange={({ target }) => setName(target.value)}
            placeholder={optional ? 'None: only build it' : undefined}
            required={!optional}
            maxLength={40}
            autoComplete="off"
            aria-describedby={list}
          />
          <div className="flex flex-wrap gap-1">
            {channels.map((each) => (
              <button
                key={each.name}
                type="button"
                aria-pressed={each === channel}
                onClick={() => setName(each.name)}
                className="h-6 rounded-full bg-raised px-2.5 text-xs text-muted hover:bg-hover aria-pressed:bg-accent/15 aria-pressed:text-accent"
              >
                {each.name}
              </button>
            ))}
          </div>
          <p id={list} className="text-xs text-muted">
            {name.trim() ? now : 'You can put it on a channel later.'}
          </p>
        </div>
        {name.trim() && (
          <div className="grid content-start gap-1.5">
            <span className="font-medium">When</span>
            <Choice
              label="When"
              value={when}
              options={[
                ['now', 'Now'],
                ['later', 'At a time'],
              ]}
              onChange={setWhen}
            />
            {when === 'later' && (
              <>
                <input
                  type="datetime-local"
                  name="at"
                  aria-label="Time"
                  required
                  defaultValue={laterToday()}
                  className="control scheme-dark"
                />
                <p className="text-xs text-muted">In your zone, {Intl.DateTimeFormat().resolvedOptions().timeZone}.</p>
              </>
            )}
          </div>
        )}
      </div>
      {!!channel?.version && (
        <div>
          <Checkbox name="canary" label="One server first" />
          <p className="pl-6 text-xs text-muted">
            The rest follow after 30 seconds. If it fails, the channel goes back.
          </p>
        </div>
      )}
      {!!channel?.approvals && (
        <p className={`flex gap-2 ${short ? 'text-accent' : 'text-muted'}`}>
          <ShieldCheck size={15} className="mt-0.5 shrink-0" />
          <span>
            {channel.name} is protected: it takes {counted(channel.approvals, 'approval')}
            {approvals === undefined ? ' of exactly this content' : `, and this has ${approvals || 'none'}`}.{' '}
            {short && askAt && (
              <Link href={askAt} prefetch={false} className="whitespace-nowrap underline hover:text-ink">
                Ask for a review of it
              </Link>
            )}
          </span>
        </p>
      )}
    </>
  )
}
