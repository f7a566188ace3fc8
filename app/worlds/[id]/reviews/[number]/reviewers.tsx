import { UserPlus } from 'lucide-react'
import type { ReactNode } from 'react'
import { messageOf } from '@/app/data/studio'
import { useQuery } from '@/app/data/use-query'
import { Avatar } from '@/app/ui/avatar'
import { IconButton } from '@/app/ui/button'
import { Menu, MenuItem } from '@/app/ui/menu'
import { toast } from '@/app/ui/toasts'
import { hasRole } from '@/engine/world/roles'
import type { MemberInfo } from '@/server/api/types'
import { change, reviewLink } from '../review-api'
import { lookOfVerdict } from '../review-state'
import { Card, type ReviewProps } from './card'

export function Reviewers({ world, review }: ReviewProps): ReactNode {
  const { reviewers, requesters, noVerdict, state } = review
  const team = useQuery<MemberInfo[]>(`/worlds/${world.id}/members`).data?.filter(({ id }) => !requesters.includes(id))
  const isAsked = (userId: string): boolean => reviewers.some(({ id, asked }) => asked && id === userId)
  const toggle = (id: string): void =>
    void change('PATCH', reviewLink(world.id, review.number), { [isAsked(id) ? 'excuse' : 'ask']: [id] }).catch(
      (error: unknown) => toast(messageOf(error)),
    )
  const controls = hasRole(world.role, 'author') && state !== 'closed' && Boolean(team?.length) && (
    <Menu align="end" trigger={<IconButton icon={UserPlus} label="Choose reviewers" />}>
      {team!.map(({ id, name }) => (
        <MenuItem key={id} label={name} checked={isAsked(id)} onSelect={() => toggle(id)} />
      ))}
    </Menu>
  )
  return (
    <Card title="Reviewers" controls={controls}>
      {reviewers.length === 0 && <p className="text-muted">Nobody has been asked. Anyone in the team can review it.</p>}
      <ul className="grid gap-2 *:min-w-0 empty:hidden">
        {reviewers.map((reviewer) => {
          const { label, icon: Icon, colour } = lookOfVerdict(reviewer)
          return (
            <li key={reviewer.id} className="flex items-center gap-2">
              <Avatar {...reviewer} />
              <span className="flex-1 truncate font-medium">{reviewer.name}</span>
              <span className={`flex shrink-0 items-center gap-1.5 text-xs ${colour}`}>
                {label} <Icon size={15} />
              </span>
            </li>
          )
        })}
      </ul>
      {noVerdict && ['waiting', 'changes'].includes(state) && <p className="text-xs text-muted">{noVerdict}</p>}
    </Card>
  )
}
