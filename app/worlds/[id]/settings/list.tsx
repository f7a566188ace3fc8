import type { ReactNode } from 'react'
import { messageOf, studio } from '@/app/data/studio'
import type { Query } from '@/app/data/use-query'
import { ErrorNote } from '@/app/ui/form'
import { toast } from '@/app/ui/toasts'

export function List<T>({
  query: { data, error },
  empty,
  children,
}: {
  query: Query<T[]>
  empty?: string
  children(item: T): ReactNode
}): ReactNode {
  if (error) return <ErrorNote>{error}</ErrorNote>
  if (data?.length === 0) return empty && <p className="text-muted">{empty}</p>
  return (
    <ul className="divide-y divide-line *:flex *:items-center *:gap-3 *:py-2.5 *:first:pt-0 *:last:pb-0">
      {data?.map(children)}
    </ul>
  )
}

export function Titled({ title, detail }: { title: string; detail: string }): ReactNode {
  return (
    <div className="min-w-0 flex-1">
      <p className="truncate font-medium">{title}</p>
      <p className="truncate text-xs text-muted">{detail}</p>
    </div>
  )
}

/** For a change made from a row, which has no form to show a refusal in. */
export function send(method: string, path: string, body: unknown, then: () => void): void {
  void studio
    .request(method, path, body)
    .catch((error: unknown) => toast(messageOf(error)))
    .then(then)
}
