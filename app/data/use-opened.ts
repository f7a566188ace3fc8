import { useEffect, useState } from 'react'
import { messageOf } from './studio'

/** Opens something for as long as the component is shown. `open` must keep its identity, or it is opened again. */
export function useOpened<T extends { close(): unknown }>(open: () => Promise<T>): { value?: T; error?: string } {
  const [state, setState] = useState<{ value?: T; error?: string }>({})
  useEffect(() => {
    let current = true
    const opening = open()
    opening.then(
      (value) => current && setState({ value }),
      (error: unknown) => current && setState({ error: messageOf(error) }),
    )
    return () => {
      current = false
      setState({})
      void opening.then(
        (value) => value.close(),
        () => undefined,
      )
    }
  }, [open])
  return state
}
