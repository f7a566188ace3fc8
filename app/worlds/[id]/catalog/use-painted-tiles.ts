import { useEffect, useMemo, useState } from 'react'
import { messageOf } from '@/app/data/studio'
import type { EntryKey } from '@/engine/draft/catalog-entries'
import { GroundSearch, type PaintedSquare } from '@/engine/draft/catalog-ground-search'
import type { Editor } from '../editor/editor'

/** A larger world takes thousands of requests to search, so that waits to be asked for. */
const SEARCHED_UNASKED = 1024 * 1024

export interface PaintedTiles {
  search: GroundSearch
  /** Searches, or searches again. */
  start(): void
  /** From 0 to 1, while it searches. */
  progress?: number
  squares?: PaintedSquare[]
  error?: string
}

/** Undefined for anything but a ground. */
export function usePaintedTiles({ workbench: { draft }, readBlob }: Editor, key: EntryKey): PaintedTiles | undefined {
  const code = key.collection === 'grounds' ? draft.content.grounds.get(key.id)?.code : undefined
  const search = useMemo(
    () => (code === undefined ? undefined : new GroundSearch(draft, readBlob, code)),
    [draft, readBlob, code],
  )
  const { width, height } = draft.terrain.bounds
  const [runs, setRuns] = useState(width * height <= SEARCHED_UNASKED ? 1 : 0)
  const [state, setState] = useState<Pick<PaintedTiles, 'progress' | 'squares' | 'error'>>({})
  useEffect(() => {
    if (!search || runs === 0) return
    const leaving = new AbortController()
    setState({ progress: 0 })
    search.run({ signal: leaving.signal, onProgress: (progress) => setState({ progress }) }).then(
      (squares) => setState({ squares }),
      (error: unknown) => leaving.signal.aborted || setState({ error: messageOf(error) }),
    )
    return () => leaving.abort()
  }, [search, runs])
  return search && { ...state, search, start: () => setRuns(runs + 1) }
}
