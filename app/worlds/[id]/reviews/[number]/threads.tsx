import { useMemo, useState, type ReactNode } from 'react'
import { ThreadApi } from '@/app/comments/thread-api'
import { ThreadList } from '@/app/comments/thread-list'
import { useLatest } from '@/app/data/use-latest'
import { Choice } from '@/app/ui/field'
import type { ThreadPage } from '@/server/api/types'
import { Card, type ReviewProps } from './card'

type Status = 'open' | 'resolved'

const EMPTY: Record<Status, string> = {
  open: 'No open threads. To begin one, play or look around, and pin a comment where it belongs.',
  resolved: 'No thread has been resolved.',
}

export function Threads({ world: { id, role }, user, review }: ReviewProps): ReactNode {
  const api = useMemo(() => new ThreadApi(id, user, { moderates: role === 'owner' }), [id, user, role])
  const [status, setStatus] = useState<Status>('open')
  const { ref } = review.checkpoint
  const open = useLatest<ThreadPage>(api.listPath({ in: ref, status: 'open', limit: 1 }), api.listen).data
  const resolved = useLatest<ThreadPage>(api.listPath({ in: ref, status: 'resolved', limit: 1 }), api.listen).data
  const options = [
    ['open', `Open · ${open?.total ?? 0}`],
    ['resolved', `Resolved · ${resolved?.total ?? 0}`],
  ] as const
  const controls = (
    <div className="w-52">
      <Choice label="Status" value={status} options={options} onChange={setStatus} />
    </div>
  )
  return (
    <Card title="Threads" controls={controls} flush>
      <ThreadList api={api} filter={{ in: ref, status }} empty={<p className="p-4 text-muted">{EMPTY[status]}</p>} />
    </Card>
  )
}
