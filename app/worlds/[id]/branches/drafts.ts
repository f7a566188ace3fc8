import { useLiveQuery } from '@/app/data/news'
import type { BranchInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'

export const MAIN_DRAFT = 'Main draft'

export const draftLink = (world: string, draft: string): string =>
  draft === world ? `/worlds/${world}` : `/worlds/${world}?draft=${encodeURIComponent(draft)}`

export function useBranches(world: string): { branches?: BranchInfo[]; error?: string } {
  const { data, error } = useLiveQuery<BranchInfo[]>(world, '/branches', 'branches')
  return { branches: data, error }
}

/** What the studio does next must include my edits. */
export async function requireSaved({ session }: Editor): Promise<void> {
  await session.settled()
  if (session.offline) throw new Error('This needs the studio, and you are offline.')
}
