import { CircleCheck, RotateCcw } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ThreadSummary } from '@/server/api/types'
import { messageOf } from '../data/studio'
import { IconButton } from '../ui/button'
import { toast } from '../ui/toasts'
import type { ThreadApi } from './thread-api'

interface ResolveButtonProps {
  api: ThreadApi
  thread: ThreadSummary
  className?: string
}

export function ResolveButton({ api, thread: { id, resolved }, className }: ResolveButtonProps): ReactNode {
  return (
    <IconButton
      icon={resolved ? RotateCcw : CircleCheck}
      label={resolved ? 'Reopen' : 'Resolve'}
      className={className}
      onClick={() => void api.update(id, { resolved: !resolved }).catch((error: unknown) => toast(messageOf(error)))}
    />
  )
}
