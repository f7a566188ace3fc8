import { Box } from 'lucide-react'
import Link from 'next/link'
import { useState, type ReactNode } from 'react'
import { buttonClass } from '@/app/ui/button'
import { ChangeList } from '../../compare/change-list'
import { compareLink } from '../../compare/links'
import { firstBaseline } from '../review-state'
import { Card, type ReviewProps } from './card'

export function Changes({ world, user, review }: ReviewProps): ReactNode {
  const { baselines, lastLooked, checkpoint } = review
  const [chosen, choose] = useState(firstBaseline(review, user.id)?.ref)
  const against = baselines.find(({ ref }) => ref === chosen) ?? baselines.at(0)
  const controls = against && (
    <>
      <label className="flex min-w-0 items-center gap-2 text-muted">
        <span className="max-sm:sr-only">Against</span>
        <select
          className="control max-w-44 sm:max-w-64 truncate"
          value={against.ref}
          onChange={({ target }) => choose(target.value)}
        >
          {baselines.map(({ ref, label }) => (
            <option key={ref} value={ref}>
              {label}
              {ref === lastLooked?.ref && ', which you last saw'}
            </option>
          ))}
        </select>
      </label>
      <Link href={compareLink(world.id, against.ref, checkpoint.ref)} prefetch={false} className={buttonClass()}>
        <Box size={15} /> See in 3D
      </Link>
    </>
  )
  return (
    <Card
      title={against && against.ref === lastLooked?.ref ? 'Changes since you looked' : 'Changes'}
      controls={controls}
      flush
    >
      <div className="p-2.5 pt-3.5">
        <ChangeList worldId={world.id} before={against?.ref} after={checkpoint.ref} />
      </div>
    </Card>
  )
}
