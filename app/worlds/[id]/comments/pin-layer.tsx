import { Check, Plus } from 'lucide-react'
import { useEffect, type ReactNode, type WheelEvent as ReactWheelEvent } from 'react'
import { counted } from '@/app/data/format'
import { useLatest } from '@/app/data/use-latest'
import { useSignals } from '@/app/data/use-signals'
import { Avatar } from '@/app/ui/avatar'
import { MAX_THREADS_LISTED } from '@/engine/comments/limits'
import type { Point } from '@/engine/world/coordinates'
import type { ThreadPage } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { showsComments } from './comment-actions'
import type { Pin } from './pins'

/** Its square corner is the place. */
const SHAPE =
  'absolute top-0 left-0 grid size-8 place-items-center rounded-2xl rounded-bl-none shadow-lg shadow-black/40'
const placed = ({ x, y }: Point): { translate: string } => ({ translate: `${x}px ${y - 32}px` })

/** The pins, over the canvas and under every control. */
export function PinLayer({ editor }: { editor: Editor }): ReactNode {
  const { comments, workbench, stage } = editor
  const { api, pins, filter, placing, unsent } = comments
  useSignals(pins.moved, comments.changed, workbench.changed)
  const wanted = showsComments(editor) ? filter : ({ status: 'open' } as const)
  const { data } = useLatest<ThreadPage>(
    api.listPath({ ...wanted, in: editor.ref, limit: MAX_THREADS_LISTED }),
    api.listen,
  )
  useEffect(() => pins.show(data?.threads ?? []), [pins, data])
  const zoom = ({ nativeEvent }: ReactWheelEvent): void =>
    void stage.canvas.dispatchEvent(new WheelEvent('wheel', nativeEvent))
  // A brush works on the ground under a pin too.
  const inTheWay = !placing && workbench.tool !== undefined && !workbench.tool.picksObjects
  return (
    <div
      role="group"
      aria-label="Pins"
      onWheel={zoom}
      className={`pointer-events-none absolute inset-0 isolate overflow-clip ${inTheWay ? 'opacity-45' : '*:pointer-events-auto'}`}
    >
      {pins.all.map((pin) => (
        <PinButton key={`${pin.pane} ${pin.threads[0].id}`} editor={editor} pin={pin} />
      ))}
      {unsent && pins.active && (
        <span style={placed(pins.active)} className={`${SHAPE} bg-accent text-on-accent`}>
          <Plus size={16} strokeWidth={2.5} />
        </span>
      )}
    </div>
  )
}

function PinButton({ editor: { comments, panes }, pin }: { editor: Editor; pin: Pin }): ReactNode {
  const { threads } = pin
  const [thread] = threads
  const { author, text } = thread.first
  const open = thread.id === comments.opened?.thread.id
  const several = threads.length > 1
  const label = several ? counted(threads.length, 'thread') : `${author.name}: ${text.slice(0, 140)}`
  return (
    <button
      type="button"
      aria-label={label}
      aria-expanded={open}
      onClick={() => (open ? comments.dismiss() : comments.open({ thread, among: threads, pane: panes[pin.pane] }))}
      style={placed(pin)}
      className={`${SHAPE} group/pin hover:z-10 ${open ? 'bg-accent' : 'bg-ink'}`}
    >
      <span className="grid size-6.5 place-items-center rounded-full bg-panel text-xs font-semibold *:size-6.5 *:text-[10px] *:ring-0">
        {several ? (
          threads.length
        ) : thread.resolved ? (
          <Check className="p-1.5 text-good" />
        ) : (
          <Avatar {...author} small />
        )}
      </span>
      {threads.some(({ unread }) => unread) && (
        <span className="absolute -top-0.5 -right-0.5 size-2.5 rounded-full bg-accent ring-2 ring-panel" />
      )}
      {!open && (
        <span className="pointer-events-none absolute top-0 left-9.5 hidden w-max max-w-56 floating px-2.5 py-1.5 text-left group-hover/pin:block group-focus-visible/pin:block">
          <span className="block truncate font-semibold">
            {author.name}
            {several && <span className="font-normal text-muted"> and {threads.length - 1} more</span>}
          </span>
          <span className="line-clamp-3 wrap-anywhere">{text}</span>
        </span>
      )}
    </button>
  )
}
