'use client'

import { Bell, CheckCheck, Inbox } from 'lucide-react'
import { Popover } from 'radix-ui'
import { useState, type ReactNode } from 'react'
import { Signal } from '@/engine/world/signal'
import type { InboxInfo } from '@/server/api/types'
import { onNews } from '../data/news'
import { messageOf, studio } from '../data/studio'
import { useLatest } from '../data/use-latest'
import { Button, buttonClass } from '../ui/button'
import { Choice } from '../ui/field'
import { toast } from '../ui/toasts'
import { PopoverPanel } from '../ui/popover-panel'
import { InboxRow } from './inbox-row'

const PAGE = 25
const MOST_LISTED = 500

const marked = new Signal()

function listen(listener: () => void): () => void {
  const stops = [marked.listen(listener), onNews('inbox', 'inbox', listener)]
  return () => stops.forEach((stop) => stop())
}

function mark(read: boolean, ids?: string[]): void {
  studio.request('PATCH', '/inbox', { read, ids }).then(
    () => marked.emit(),
    (error: unknown) => toast(messageOf(error)),
  )
}

/** `follow` may go to a link by a shorter way than opening its page, and returns whether it has. */
export function InboxBell({ follow }: { follow?(link: string): boolean }): ReactNode {
  const [open, setOpen] = useState(false)
  const [shown, setShown] = useState<'all' | 'unread'>('all')
  const [limit, setLimit] = useState(PAGE)
  const { data, error } = useLatest<InboxInfo>(`/inbox?limit=${limit}&unread=${shown === 'unread'}`, listen)
  const unread = data?.unread ?? 0
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger
        aria-label={unread > 0 ? `Inbox, ${unread} unread` : 'Inbox'}
        title="Inbox"
        className={`${buttonClass('quiet')} relative px-2!`}
      >
        <Bell size={16} />
        {unread > 0 && (
          <span className="absolute top-0 left-4 min-w-4 rounded-full bg-accent px-1 text-[10px] leading-4 font-bold text-on-accent ring-2 ring-panel">
            {unread > 99 ? '99+' : unread}
          </span>
        )}
      </Popover.Trigger>
      <PopoverPanel
        aria-label="Inbox"
        align="end"
        className="flex max-h-[min(36rem,var(--radix-popover-content-available-height))] w-96 flex-col overflow-hidden"
      >
        <div className="flex items-center justify-between border-b border-line p-2">
          <div className="w-36">
            <Choice
              label="Show"
              value={shown}
              options={[
                ['all', 'All'],
                ['unread', 'Unread'],
              ]}
              onChange={setShown}
            />
          </div>
          <Button look="quiet" icon={CheckCheck} className="px-2!" disabled={unread === 0} onClick={() => mark(true)}>
            Mark all as read
          </Button>
        </div>
        <div className="overflow-y-auto">
          {error && (
            <p role="alert" className="p-3 text-xs text-bad">
              {error}
            </p>
          )}
          {data?.total === 0 && (
            <div className="grid justify-items-center gap-1 px-8 py-10 text-center text-muted">
              <Inbox size={24} className="mb-1" />
              <p className="font-medium text-ink">{shown === 'unread' ? 'Nothing is unread' : 'Nothing here yet'}</p>
              <p>Mentions, replies and reviews from all your worlds come here.</p>
            </div>
          )}
          <ul className="divide-y divide-line">
            {data?.items.map((item) => (
              <InboxRow
                key={item.id}
                item={item}
                onMark={(read) => mark(read, [item.id])}
                onFollow={() => (setOpen(false), follow?.(item.link) ?? false)}
              />
            ))}
          </ul>
          {data && data.total > limit && limit < MOST_LISTED && (
            <div className="grid p-2">
              <Button onClick={() => setLimit(limit + PAGE)}>Show older</Button>
            </div>
          )}
        </div>
      </PopoverPanel>
    </Popover.Root>
  )
}
