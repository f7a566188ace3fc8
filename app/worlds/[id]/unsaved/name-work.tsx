import { useEffect, type ReactNode } from 'react'
import type { OpenWork } from '@/app/local/open-work'
import type { WorldInfo } from '@/server/api/types'
import { useBranches } from '../branches/drafts'

interface Props {
  work: OpenWork
  world: WorldInfo
}

/** Stores the draft's name beside its edits. It draws nothing. */
export function NameWork({ work, world }: Props): ReactNode {
  useEffect(() => work.name(world.name), [work, world.name])
  return work.label.draft !== world.id && <NameBranch work={work} world={world} />
}

function NameBranch({ work, world }: Props): null {
  const branch = useBranches(world.id).branches?.find(({ id }) => id === work.label.draft)?.name
  useEffect(() => void (branch && work.name(`${world.name} · ${branch}`)), [work, world.name, branch])
  return null
}
