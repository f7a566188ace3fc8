import { useMemo } from 'react'
import { useSignals } from '@/app/data/use-signals'
import type { Draft } from '@/engine/draft/draft'
import type { CollectionName } from '@/engine/world/content'

/** Renders again when one of these collections changes, and not for every stroke on the ground. */
export function useCollections(draft: Draft, ...names: CollectionName[]): void {
  const key = names.join()
  useSignals(
    useMemo(() => {
      const revision = (): number =>
        key.split(',').reduce((sum, name) => sum + draft.revisions[name as CollectionName], 0)
      return {
        listen(listener: () => void) {
          let seen = revision()
          return draft.changed.listen(() => seen !== (seen = revision()) && listener())
        },
      }
    }, [draft, key]),
  )
}
