import type { ReactNode } from 'react'
import type { LogEntry } from '@/engine/game/client'
import { useWatched } from '../data/use-watched'
import { useHud } from './hud'
import { useFresh } from './use-fresh'

const MOST_AT_ONCE = 3
const readingMs = (text: string): number => 4000 + 45 * text.length

/** The authors' words, each for as long as it takes to read. They are in the log too, which reads them aloud. */
export function Messages(): ReactNode {
  const { client } = useHud()
  const latest = useWatched(client.changed, () => client.log)
    .filter(({ type }) => type === 'message')
    .slice(-MOST_AT_ONCE)
  const unrepeated = latest.filter((entry) => entry === latest.findLast(({ text }) => text === entry.text))
  return unrepeated.map((entry) => <Message key={entry.key} entry={entry} />)
}

function Message({ entry }: { entry: LogEntry }): ReactNode {
  return (
    useFresh(entry, readingMs(entry.text)) && (
      <p
        role="note"
        aria-label="Message"
        className="max-w-md animate-appear hud-card border-accent/45! px-4 py-2 text-center text-[15px] leading-snug font-medium text-balance wrap-anywhere text-[#ffe7bd] @xl:px-5 @xl:py-2.5 @xl:text-[17px] short:px-3! short:py-1.5! short:text-sm!"
      >
        {entry.text}
      </p>
    )
  )
}
