import { Check, CircleAlert } from 'lucide-react'
import { useEffect, useMemo, useRef, type ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { Button } from '@/app/ui/button'
import type { Fault } from '@/engine/formats/descriptor'
import { COLLECTION_NAMES } from '@/engine/world/content'
import type { Editor } from '../editor/editor'
import { useCollections } from '../panels/use-collections'
import { CodeView } from './code-view'
import { SpawnText } from './spawn-text'

const FAULTS_LISTED = 4
/** Whatever a descriptor may come to refer to. Scenery changes at every step of a drag, and is not among it. */
const FOLLOWED = COLLECTION_NAMES.filter((name) => name !== 'scenery')

/** A spawn as YAML, in step with the world. It also shows the unapplied text of a spawn that has been deleted. */
export function DescriptorEditor({ editor, id }: { editor: Editor; id: string }): ReactNode {
  const { workbench } = editor
  const spawn = useMemo(() => new SpawnText(editor, id), [editor, id])
  const host = useRef<HTMLDivElement>(null)
  const code = useRef<CodeView>(undefined)
  useSignals(spawn.changed, spawn.text.edited, workbench.changed)
  useCollections(workbench.draft, ...FOLLOWED)

  useEffect(() => {
    spawn.text.follow()
    const view = (code.current = new CodeView(host.current!, spawn))
    const stop = workbench.draft.changed.listen(() => spawn.text.follow())
    return () => {
      stop()
      view.close()
      spawn.finish()
    }
  }, [spawn, workbench])

  const { whyReadOnly, typing, text } = spawn
  useEffect(() => code.current!.setReadOnly(whyReadOnly !== undefined), [spawn, whyReadOnly])
  // Half a word is always wrong, so faults wait for the pause, and those that are listed stay until then.
  const settled = useRef({ faults: [] as Fault[], held: false })
  if (!typing) settled.current = { faults: text.read().faults, held: text.unapplied }
  const { faults, held } = settled.current
  useEffect(() => void (spawn.typing || code.current!.show(spawn.text.read())))
  // It is last in a panel that scrolls, where a fault would appear out of sight.
  const whole = useRef<HTMLDivElement>(null)
  useEffect(() => {
    if (host.current!.contains(document.activeElement)) whole.current!.scrollIntoView({ block: 'nearest' })
  }, [typing, faults.length])

  return (
    <div ref={whole} className="grid scroll-my-3 gap-2 text-xs *:min-w-0">
      <div
        ref={host}
        className={`overflow-hidden rounded-md border bg-base -outline-offset-1 select-text focus-within:outline-2 ${held ? 'border-bad outline-bad' : 'border-edge outline-accent'}`}
      />
      <div role="status" aria-label="Descriptor status" className="grid gap-1.5 *:min-w-0">
        {held ? (
          <p className="flex items-center gap-1.5 font-medium text-bad">
            <CircleAlert size={13} /> Not applied
          </p>
        ) : (
          <p className="flex items-center gap-1.5 text-muted">
            <Check size={13} className={typing || whyReadOnly ? 'hidden' : 'text-good'} />
            {whyReadOnly ?? (typing ? 'Typing…' : 'Applied. Ctrl+Space suggests.')}
          </p>
        )}
        {faults.slice(0, FAULTS_LISTED).map((fault, index) => (
          <p key={index} className="wrap-anywhere">
            <TextButton disabled={typing} onClick={() => code.current!.goTo(fault)}>
              Line {fault.line}
            </TextButton>
            : {fault.message}{' '}
            {fault.fix && !whyReadOnly && (
              <TextButton disabled={typing} onClick={() => code.current!.mend(fault)}>
                Use that
              </TextButton>
            )}
          </p>
        ))}
        {faults.length > FAULTS_LISTED && <p className="text-muted">More are marked in the text.</p>}
        {held && <p className="text-muted">{noteOn(spawn)}</p>}
      </div>
      {held && (
        <div className="flex gap-1.5 *:h-7 *:flex-1">
          {spawn.deleted
            ? workbench.canEdit && <Button onClick={() => spawn.restore()}>Restore the spawn</Button>
            : !whyReadOnly &&
              faults.every(({ tolerated }) => tolerated) && (
                <Button onClick={() => (spawn.apply(), spawn.finish())}>Apply</Button>
              )}
          <Button onClick={() => spawn.discard()}>Discard my text</Button>
        </div>
      )}
    </div>
  )
}

function noteOn({ deleted, whyReadOnly, text, outlastsPage }: SpawnText): string {
  const reason = deleted ? 'This spawn has been deleted.' : (whyReadOnly ?? text.refusal ?? '')
  const keeping = outlastsPage
    ? 'Your text is kept in this browser.'
    : 'This browser has no room to keep your text, so copy it before you reload.'
  return `${reason} ${keeping}`
}

function TextButton(props: { disabled: boolean; onClick(): void; children: ReactNode }): ReactNode {
  return <button type="button" className="rounded-xs font-medium text-accent underline underline-offset-2" {...props} />
}
