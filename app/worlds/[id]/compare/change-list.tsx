'use client'

import { LoaderCircle } from 'lucide-react'
import Link from 'next/link'
import { createContext, use, type ReactNode } from 'react'
import { useQuery } from '@/app/data/use-query'
import { ErrorNote } from '@/app/ui/form'
import type { Changes } from '@/server/api/types'
import { hashOf } from '../editor/address'
import { ChangeRows, type GoProps } from './change-rows'
import { changesPath, compareLink, orbitOver } from './links'

const Address = createContext('')

function GoByLink({ place, object, ...rest }: GoProps): ReactNode {
  const selection = object && object.verb !== 'removed' ? [{ collection: object.collection, id: object.id }] : []
  const hash = hashOf({ orbit: orbitOver(object?.box ?? place, place.elevation), selection })
  return <Link href={use(Address) + hash} prefetch={false} {...rest} />
}

/** How one ref differs from another, or from an empty world, for any page. Each place opens in the editor. */
export function ChangeList({ worldId, before, after }: { worldId: string; before?: string; after: string }): ReactNode {
  const { data, error } = useQuery<Changes>(changesPath(worldId, before, after))
  if (error) return <ErrorNote>{error}</ErrorNote>
  if (!data)
    return (
      <p role="status" className="flex items-center gap-2 px-1.5 text-muted">
        <LoaderCircle size={15} className="animate-spin" /> Finding what has changed
      </p>
    )
  return (
    <Address value={compareLink(worldId, before, after)}>
      <ChangeRows changes={data} Go={GoByLink} spread={before !== undefined && data.places.length <= 4} />
    </Address>
  )
}
