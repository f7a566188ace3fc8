import type { Problem } from '@/server/api/types'

/** The editor on a draft, a checkpoint or a release, at one of its problems. */
export function problemLink(worldId: string, ref: string, { id }: Problem): string {
  const draft = /^draft:(.+)$/.exec(ref)?.[1]
  const query = draft === worldId ? '' : `?${new URLSearchParams(draft ? { draft } : { at: ref })}`
  return `/worlds/${worldId}${query}#problem=${id}`
}

export const linkedProblem = (address: string): string | undefined =>
  new URLSearchParams(new URL(address).hash.slice(1)).get('problem') ?? undefined
