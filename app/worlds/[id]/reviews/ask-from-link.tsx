import type { ReactNode } from 'react'
import { useQuery } from '@/app/data/use-query'
import { ErrorNote } from '@/app/ui/form'
import type { SnapshotInfo } from '@/server/api/types'
import { RequestDialog } from './request-dialog'

interface AskProps {
  worldId: string
  userId: string
  /** The ref of a draft or a checkpoint. */
  about: string
  onClose(): void
}

/** The request that an `askLink` leads to. */
export function AskFromLink({ about, ...props }: AskProps): ReactNode {
  const { data, error } = useQuery<SnapshotInfo>(`/worlds/${props.worldId}/snapshots/${encodeURIComponent(about)}`)
  if (error) return <ErrorNote>{error}</ErrorNote>
  if (!data) return null
  const [kind, id] = about.split(':')
  const checkpoint = kind === 'draft' ? undefined : { id, name: data.label }
  // A release's checkpoint is often older than its draft's open review, which must not be taken back to it.
  const first = checkpoint ? 'new' : 'update'
  return <RequestDialog {...props} draft={data.draft ?? props.worldId} checkpoint={checkpoint} first={first} />
}
