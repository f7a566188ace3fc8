import { useEffect, useState, type ReactNode } from 'react'
import { useHud } from './hud'

const MOST_AT_ONCE = 3
const readingMs = (text: string): number => 3500 + 45 * text.length

/** The authors' words, each for as long as it takes to read. They are in the log too, which reads them aloud. */
export function Messages(): ReactNode {
  const { client } = useHud()
  const [shown, setShown] = useState<string[]>([])
  useEffect(() => {
    const timers = new Map<string, ReturnType<typeof setTimeout>>()
    function hide(text: string): void {
      clearTimeout(timers.get(text))
      timers.delete(text)
      setShown([...timers.keys()].slice(-MOST_AT_ONCE))
    }
    const stopListening = client.happened.listen((event) => {
      if (event.type !== 'message') return
      hide(event.text)
      timers.set(event.text, setTimeout(hide, readingMs(event.text), event.text))
      setShown([...timers.keys()].slice(-MOST_AT_ONCE))
    })
    return () => {
      stopListening()
      for (const text of timers.keys()) hide(text)
    }
  }, [client])
  return shown.map((text) => (
    <p
      key={text}
      role="note"
      aria-label="Message"
      className="max-w-md animate-appear hud-card border-accent/45! px-4 py-2 text-center text-[15px] leading-snug font-medium text-balance wrap-anywhere text-[#ffe7bd] @xl:px-5 @xl:py-2.5 @xl:text-[17px] short:px-3! short:py-1.5! short:text-sm!"
    >
      {text}
    </p>
  ))
}
