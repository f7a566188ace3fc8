import { Play, RotateCcw } from 'lucide-react'
import { useEffect, useMemo, useReducer, useRef, type ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { Button } from '@/app/ui/button'
import { linesOf } from '@/engine/world/play/dialogue'
import type { Editor } from '../../editor/editor'
import { Heading } from '../../panels/rows'
import type { CatalogPlace } from '../sections'
import { lineTried } from './line-tried'
import { Rehearsal, type Utterance } from './rehearsal'
import { ScratchCharacter } from './scratch-character'

const FOLLOWED = ['lines', 'items', 'skills'] as const

interface TryItProps {
  editor: Editor
  id: string
  open(place: CatalogPlace): void
}

/** Walks a dialogue as a player would. Nothing that happens here is written to the world. */
export function TryIt({ editor, id, open }: TryItProps): ReactNode {
  const { draft } = editor.workbench
  const { content } = draft
  const rehearsal = useMemo(() => new Rehearsal(draft.content, draft.terrain.bounds, id), [draft, id])
  const [, redraw] = useReducer((count: number) => count + 1, 0)
  const revision = FOLLOWED.reduce((sum, name) => sum + draft.revisions[name], 0)
  useEffect(() => (rehearsal.refresh(), redraw()), [rehearsal, revision])
  useEffect(() => lineTried.listen((line) => (rehearsal.start(line), redraw())), [rehearsal])
  const { talk, transcript } = rehearsal
  const scroller = useRef<HTMLDivElement>(null)
  useEffect(
    () => void scroller.current?.scrollTo({ top: scroller.current.scrollHeight }),
    [transcript, transcript.length],
  )

  const hidden = talk ? (content.lines.get(talk.line)?.choices?.length ?? 0) - talk.choices.length : 0
  const current = talk && transcript.findLast(({ line }) => line)
  function utterance(said: Utterance, index: number): ReactNode {
    const { by, text, line } = said
    if (!line)
      return (
        <p
          key={index}
          className={by === 'player' ? 'ml-6 self-end rounded-lg bg-accent/15 px-2.5 py-1.5' : 'px-1 text-xs text-good'}
        >
          {text}
        </p>
      )
    return (
      <button
        key={index}
        type="button"
        title="Go to this line"
        className="mr-4 self-start rounded-lg bg-raised px-2.5 py-1.5 text-left whitespace-pre-line hover:bg-hover"
        onClick={() => open({ collection: 'dialogues', id, line })}
      >
        {said === current ? talk!.text : text}
      </button>
    )
  }
  return (
    <section aria-label="Try it" className="flex min-h-0 flex-[3] flex-col gap-2">
      <div className="flex items-center justify-between">
        <Heading>Try it</Heading>
        <Button
          icon={transcript.length > 0 ? RotateCcw : Play}
          className="h-7!"
          onClick={() => (rehearsal.start(), redraw())}
        >
          {transcript.length > 0 ? 'Talk again' : 'Talk'}
        </Button>
      </div>
      <div
        ref={scroller}
        tabIndex={0}
        role="group"
        aria-label="Conversation"
        className="flex min-h-28 flex-1 flex-col gap-1.5 overflow-y-auto rounded-lg bg-base p-2 wrap-anywhere"
      >
        <div role="log" className="flex flex-col gap-1.5 empty:hidden">
          {transcript.map(utterance)}
        </div>
        {transcript.length === 0 && (
          <p className="m-auto px-3 text-center text-muted">
            Walk through it by the game’s rules. Nothing here changes the world.
          </p>
        )}
        {talk?.choices.map(({ index, text, needs }) => (
          <button
            key={`${talk.serial} ${index}`}
            type="button"
            disabled={Boolean(needs)}
            className="rounded-md border border-edge px-2.5 py-1.5 text-left enabled:hover:border-accent disabled:border-line disabled:text-muted"
            onClick={() => (rehearsal.choose(index), redraw(), scroller.current!.focus())}
          >
            {text}
            {needs && <span className="block text-xs">Needs {needs}</span>}
          </button>
        ))}
        {hidden > 0 && <p className="px-1 text-xs text-muted">Conditions hide {counted(hidden, 'choice')}.</p>}
        {transcript.length > 0 && !talk?.choices.length && (
          <p className="py-1 text-center text-xs text-muted">The talk ends.</p>
        )}
      </div>
      <ScratchCharacter
        content={content}
        lines={linesOf(content.lines, id).map(([, line]) => line)}
        character={rehearsal.character}
        onChange={redraw}
      />
    </section>
  )
}
