import type { Overlap } from '../../engine/build/merge/overlap'

const MOST_NAMED = 20

export const PREFERENCES = ['folder', 'studio'] as const
export type Preference = (typeof PREFERENCES)[number]

/** In these overlaps, ours is the studio and theirs the folder. */
export function describeClashes(verb: 'pulled' | 'pushed', overlaps: Overlap[]): string {
  return [
    `Nothing was ${verb}. The studio and the folder have both changed:`,
    ...overlaps
      .slice(0, MOST_NAMED)
      .map(({ title, ours, theirs }) => `  ${title}. Studio: ${ours}. Folder: ${theirs}.`),
    ...(overlaps.length > MOST_NAMED ? [`  and ${overlaps.length - MOST_NAMED} more.`] : []),
    'Say which wins there, with --prefer folder or --prefer studio.',
  ].join('\n')
}
