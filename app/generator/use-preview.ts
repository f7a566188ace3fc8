import { useEffect, useRef, useState } from 'react'
import type { Pixels } from '@/engine/world/texture'
import type { FromPreview, PreviewedWorld, PreviewFacts, PreviewRequest, ToPreview } from './preview-messages'

const DEBOUNCE_MS = 70

interface DrawnPreview {
  /** The last picture stays while the next is drawn. */
  picture?: { pixels: Pixels; request: PreviewRequest }
  facts?: PreviewFacts
  error?: string
  drawing: boolean
}

/** Draws in a Web Worker, whenever the request comes to something else. */
export function usePreview(request: PreviewRequest | undefined, world?: PreviewedWorld): DrawnPreview {
  const worker = useRef<Worker>(undefined)
  const lastId = useRef(0)
  const [drawn, setDrawn] = useState<Omit<DrawnPreview, 'drawing'> & { finished?: string }>({})
  const wanted = JSON.stringify(request) as string | undefined

  useEffect(() => {
    const started = (worker.current = new Worker(new URL('./preview-worker.ts', import.meta.url), { type: 'module' }))
    started.onerror = () => setDrawn({ error: 'Its code could not be fetched.' })
    return () => started.terminate()
  }, [])

  useEffect(() => {
    if (world) worker.current!.postMessage({ world } satisfies ToPreview)
  }, [world])

  useEffect(() => {
    if (!wanted) return
    const message = { id: ++lastId.current, request: JSON.parse(wanted) as PreviewRequest } satisfies ToPreview
    const timer = setTimeout(() => {
      worker.current!.onmessage = ({ data }: MessageEvent<FromPreview>) => {
        if (data.id !== message.id) return
        if ('error' in data) return setDrawn({ error: data.error, finished: wanted })
        const picture = { pixels: data.pixels, request: message.request }
        setDrawn(({ facts }) => ({ picture, facts: data.facts ?? facts, finished: data.facts && wanted }))
      }
      worker.current!.postMessage(message)
    }, DEBOUNCE_MS)
    return () => clearTimeout(timer)
  }, [wanted, world])

  return { ...drawn, drawing: wanted !== undefined && drawn.finished !== wanted && !drawn.error }
}
