import type { ReactNode } from 'react'
import type { Properties } from '@/engine/world/properties'
import { Heading } from '../rows'

/** What an object brought with it from another tool. */
export function PropertyList({ properties = {} }: { properties?: Properties }): ReactNode {
  const entries = Object.entries(properties)
  if (entries.length === 0) return null
  return (
    <section className="mt-2 grid gap-1.5">
      <Heading>Imported properties</Heading>
      <dl className="grid gap-1.5">
        {entries.map(([name, value]) => (
          <div key={name} className="grid grid-cols-[5.5rem_1fr] gap-2">
            <dt title={name} className="truncate text-muted">
              {name}
            </dt>
            <dd className="line-clamp-4 min-w-0 break-words whitespace-pre-wrap select-text">{String(value)}</dd>
          </div>
        ))}
      </dl>
    </section>
  )
}
