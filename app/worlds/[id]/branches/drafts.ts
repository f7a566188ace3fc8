import { useLiveQuery } from '@/app/data/news'
import { studio } from '@/app/data/studio'
import type { BranchInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'

export const MAIN_DRAFT = 'Main draft'

export const draftLink = (world: string, draft: string): string =>
  draft === world ? `/worlds/${world}` : `/worlds/${world}?draft=${encodeURIComponent(draft)}`

/** Opens the view in which a draft, a checkpoint or a release is merged into a draft. */
export function mergeLink(world: string, source: string, target = world): string {
  return `${draftLink(world, target)}${target === world ? '?' : '&'}merge=${source}`
}

export const bringBack = (world: string, branch: string): Promise<unknown> =>
  studio.request('POST', `/worlds/${world}/deleted-branches/${branch}/bring-back`)

export function useBranches(world: string): { branches?: BranchInfo[]; error?: string } {
  const { data, error } = useLiveQuery<BranchInfo[]>(world, '/branches', 'branches')
  return { branches: data, error }
}

/** What the studio does next must include my edits. */
export async function requireSaved({ session }: Editor): Promise<void> {
  await session.settled()
  if (session.offline) throw new Error('This needs the studio, and you are offline.')
}
