import { useEffect, useReducer } from 'react'

interface Listenable {
  listen(listener: () => void): () => void
}

/** Renders again whenever one of the signals fires. The state itself lives outside React, and is read as it renders. */
export function useSignals(...signals: Listenable[]): void {
  const [, render] = useReducer((count: number) => count + 1, 0)
  useEffect(() => {
    const stops = signals.map((signal) => signal.listen(render))
    // One may have fired between the render and this effect.
    render()
    return () => stops.forEach((stop) => stop())
    // eslint-disable-next-line react-hooks/exhaustive-deps -- each caller passes a fixed number of signals
  }, signals)
}
