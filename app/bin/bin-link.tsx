import { Trash2 } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import type { BinnedWorldInfo } from '@/server/api/types'
import { useQuery } from '../data/use-query'
import { Badge } from '../ui/badge'
import { buttonClass } from '../ui/button'

/** Shown while the bin holds something. */
export function BinLink(): ReactNode {
  const { data: worlds } = useQuery<BinnedWorldInfo[]>('/bin')
  if (!worlds?.length) return null
  return (
    <Link href="/bin" className={buttonClass('quiet')}>
      <Trash2 size={15} /> Bin <Badge>{worlds.length}</Badge>
    </Link>
  )
}
