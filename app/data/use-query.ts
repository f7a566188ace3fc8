import { useCallback, useEffect, useState } from 'react'
import { messageOf, studio } from './studio'

export interface Query<T> {
  data?: T
  error?: string
  /** What it has stays until the new answer is here. */
  refresh(): void
}

export function useQuery<T>(path: string): Query<T> {
  const [state, setState] = useState<{ path: string; data?: T; error?: string }>()
  const [round, setRound] = useState(0)
  useEffect(() => {
    let current = true
    studio.json<T>('GET', path).then(
      (data) => current && setState({ path, data }),
      (error: unknown) => current && setState({ path, error: messageOf(error) }),
    )
    return () => void (current = false)
  }, [path, round])
  const refresh = useCallback(() => setRound((count) => count + 1), [])
  return { ...(state?.path === path && state), refresh }
}
