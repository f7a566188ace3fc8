import { CircleCheck, CircleX, Clock, RotateCw } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Button, IconButton } from '@/app/ui/button'
import { TimeAgo } from '@/app/ui/time-ago'
import type { AuditAction, DeliveryInfo, WebhookInfo } from '@/server/api/types'
import { send, Titled } from '../settings/list'
import { ACTIONS } from './actions'

const SHOWN_AT_FIRST = 3
const STATES = {
  waiting: { Icon: Clock, colour: 'text-accent', word: 'Waiting' },
  delivered: { Icon: CircleCheck, colour: 'text-good', word: 'Delivered' },
  failed: { Icon: CircleX, colour: 'text-bad', word: 'Failed' },
}

const labelOf = (action: string): string => (action === 'ping' ? 'Test' : ACTIONS[action as AuditAction].label)

export function WebhookRow({
  path,
  webhook,
  onChange,
}: {
  path: string
  webhook: WebhookInfo
  onChange(): void
}): ReactNode {
  const { url, actions, deliveries } = webhook
  const [all, setAll] = useState(false)
  const remove = (): unknown => confirm(`Stop calling ${url}?`) && send('DELETE', path, undefined, onChange)
  return (
    <div role="group" aria-label={url} className="grid gap-2 border-t border-line pt-3 *:min-w-0">
      <div className="flex items-center gap-1.5">
        <Titled title={url} detail={actions.map(labelOf).join(', ') || 'Every action'} />
        <Button onClick={() => send('POST', `${path}/ping`, undefined, onChange)}>Test</Button>
        <Button look="danger" onClick={remove}>
          Remove
        </Button>
      </div>
      <ul className="grid gap-1.5 empty:hidden">
        {deliveries.slice(0, all ? undefined : SHOWN_AT_FIRST).map((delivery) => (
          <Delivery
            key={delivery.id}
            {...delivery}
            onRetry={() => send('POST', `${path}/deliveries/${delivery.id}/retry`, undefined, onChange)}
          />
        ))}
      </ul>
      {!all && deliveries.length > SHOWN_AT_FIRST && (
        <Button look="quiet" onClick={() => setAll(true)}>
          Show earlier calls
        </Button>
      )}
    </div>
  )
}

function Delivery({
  action,
  state,
  tries,
  outcome,
  createdAt,
  onRetry,
}: DeliveryInfo & { onRetry(): void }): ReactNode {
  const { Icon, colour, word } = STATES[state]
  const again = state === 'waiting' && tries > 0 ? ' It will be tried again.' : ''
  return (
    <li className="flex items-start gap-2">
      <Icon size={14} role="img" aria-label={word} className={`mt-0.75 shrink-0 ${colour}`} />
      <div className="min-w-0 flex-1">
        <p>
          {labelOf(action)} <TimeAgo time={createdAt} />
        </p>
        <p className="text-xs wrap-anywhere text-muted">
          {tries > 1 && `Try ${tries}: `}
          {(outcome ?? 'Calling…') + again}
        </p>
      </div>
      <IconButton icon={RotateCw} label="Send again" onClick={onRetry} />
    </li>
  )
}
