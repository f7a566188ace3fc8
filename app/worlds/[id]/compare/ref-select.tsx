import type { ComponentProps, ReactNode } from 'react'
import { useQuery } from '@/app/data/use-query'
import type { CheckpointInfo, ReleaseInfo } from '@/server/api/types'
import { MAIN_DRAFT, useBranches } from '../branches/drafts'
import { dayAndTime } from '../history/times'

export interface RefChoice {
  ref: string
  label: string
}

export type RefChoices = Record<'Drafts' | 'Releases' | 'Checkpoints', RefChoice[]>

/** All that can be compared, the newest first. Older checkpoints are reached from the History tab. */
export function useRefChoices(world: string): { choices?: RefChoices; error?: string } {
  const { branches, error } = useBranches(world)
  const releases = useQuery<ReleaseInfo[]>(`/worlds/${world}/releases`)
  const checkpoints = useQuery<CheckpointInfo[]>(`/worlds/${world}/checkpoints?limit=200`)
  if (!branches || !releases.data || !checkpoints.data) return { error: error ?? releases.error ?? checkpoints.error }
  const choice = (ref: string, ...parts: (string | undefined)[]): RefChoice => ({
    ref,
    label: parts.filter(Boolean).join(' · '),
  })
  const branchNames = new Map(branches.map(({ id, name }) => [id, name]))
  return {
    choices: {
      Drafts: [{ id: world, name: MAIN_DRAFT }, ...branches].map(({ id, name }) => choice(`draft:${id}`, name)),
      Releases: releases.data.map(({ version, channels, createdAt }) =>
        choice(`release:${version}`, `Release ${version}`, channels.join(', '), dayAndTime(createdAt)),
      ),
      Checkpoints: checkpoints.data.map(({ id, name, draft, createdAt }) =>
        choice(`checkpoint:${id}`, name, branchNames.get(draft), dayAndTime(createdAt)),
      ),
    },
  }
}

interface RefSelectProps extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  choices: RefChoices | undefined
  /** It is offered even if the choices lack it. */
  value: RefChoice
  onChange(ref: string): void
}

export function RefSelect({ choices, value, onChange, className = '', ...rest }: RefSelectProps): ReactNode {
  const groups = Object.entries<RefChoice[]>(choices ?? {}).filter(([, group]) => group.length > 0)
  const listed = groups.some(([, group]) => group.some(({ ref }) => ref === value.ref))
  return (
    <select
      className={`control truncate font-normal ${className}`}
      value={value.ref}
      onChange={({ target }) => onChange(target.value)}
      {...rest}
    >
      {!listed && <option value={value.ref}>{value.label}</option>}
      {groups.map(([title, group]) => (
        <optgroup key={title} label={title}>
          {group.map(({ ref, label }) => (
            <option key={ref} value={ref}>
              {label}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  )
}
