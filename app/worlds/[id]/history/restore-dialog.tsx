import { History, LoaderCircle } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { capitalised, counted } from '@/app/data/format'
import { messageOf, studio } from '@/app/data/studio'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Choice, Field } from '@/app/ui/field'
import { ErrorNote, Form } from '@/app/ui/form'
import { toast } from '@/app/ui/toasts'
import { grownBy, intersectBoxes, type Box } from '@/engine/world/coordinates'
import type { Restored, RestoreScope } from '@/engine/world/restore-scope'
import type { RestorePreview } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { draftIdOf, type RestorePart, type RestoreSource } from './history-actions'
import { openDraftView } from './open-view'
import { SourcePicker } from './source-picker'
import { dayAndTime } from './times'

const PREVIEW_AFTER_MS = 250
const REGION_FIELDS = { x: 'West edge', y: 'South edge', width: 'Width', height: 'Height' } as const

type RegionText = Record<keyof Box, string>

/** The Region tool's, or else the ground in the middle of the view. */
function firstRegion({ workbench, editPane }: Editor): RegionText {
  const [x, y] = editPane.camera.orbit.target
  const middle = grownBy({ x: Math.round(x), y: Math.round(y), width: 0, height: 0 }, 16)
  const region = workbench.region ?? intersectBoxes(middle, workbench.draft.terrain.bounds)
  return Object.fromEntries(Object.entries(region).map(([name, value]) => [name, String(value)])) as RegionText
}

function usePreview({ session }: Editor, request: object | undefined): { preview?: RestorePreview; error?: string } {
  const body = JSON.stringify(request)
  const [state, setState] = useState<{ body: string; preview?: RestorePreview; error?: string }>()
  useEffect(() => {
    if (!body) return
    let current = true
    const ask = async (): Promise<RestorePreview> => {
      await session.settled()
      return studio.json('POST', `/worlds/${session.info.world}/restores/preview`, JSON.parse(body))
    }
    const timer = setTimeout(
      () =>
        ask().then(
          (preview) => current && setState({ body, preview }),
          (error: unknown) => current && setState({ body, error: messageOf(error) }),
        ),
      PREVIEW_AFTER_MS,
    )
    return () => ((current = false), clearTimeout(timer))
  }, [session, body])
  return state && state.body === body ? state : {}
}

interface RestoreDialogProps {
  editor: Editor
  /** With none, it offers the draft's checkpoints. */
  from?: RestoreSource
  /** With none, whatever is chosen in the view. */
  part?: RestorePart
}

export function RestoreDialog({ editor, from: given, part: asked }: RestoreDialogProps): ReactNode {
  const { workbench, session, frozen } = editor
  const [objects] = useState(workbench.selection.objects)
  const inHand =
    workbench.toolName === 'region' && workbench.region ? 'region' : objects.length > 0 ? 'objects' : 'world'
  const [part, setPart] = useState(asked ?? inHand)
  const [region, setRegion] = useState(() => firstRegion(editor))
  const [from, setFrom] = useState(given?.ref)
  const box = Object.fromEntries(Object.entries(region).map(([name, text]) => [name, Number(text)])) as unknown as Box
  const scope: RestoreScope = { world: {}, region: { region: box }, objects: { objects } }[part]
  const request = from === undefined ? undefined : { ...scope, from, draft: draftIdOf(editor) }
  const { preview, error: refusal } = usePreview(editor, request)

  const close = (): void => editor.openDialog(undefined)
  async function submit(): Promise<void> {
    const { id } = frozen
      ? await studio.json<Restored>('POST', `/worlds/${session.info.world}/restores`, request)
      : await editor.restores.requests.restore(from!, scope)
    close()
    if (!id) toast('The draft is like that already, so nothing was changed.')
    else if (frozen) openDraftView(editor, draftIdOf(editor))
  }
  return (
    <Dialog
      title={given ? `Restore from “${given.label}”` : 'Restore from a checkpoint'}
      description={`${given ? `${dayAndTime(given.takenAt)}. ` : ''}Everyone in the draft sees it at once, and it can be taken back.`}
      onClose={close}
    >
      <Form onSubmit={submit}>
        {({ busy, error }) => (
          <>
            {!given && <SourcePicker editor={editor} value={from} onChange={setFrom} />}
            <Choice<RestorePart>
              label="What to restore"
              value={part}
              options={[
                ['world', 'The whole world'],
                ['region', 'A region'],
                ...(objects.length > 0 ? [['objects', counted(objects.length, 'selected object')] as const] : []),
              ]}
              onChange={setPart}
            />
            {part === 'region' && (
              <div className="grid grid-cols-4 gap-2">
                {(Object.keys(REGION_FIELDS) as (keyof Box)[]).map((name) => (
                  <Field
                    key={name}
                    label={REGION_FIELDS[name]}
                    type="number"
                    required
                    value={region[name]}
                    onChange={({ target }) => setRegion({ ...region, [name]: target.value })}
                  />
                ))}
                <p className="col-span-4 text-xs text-muted">
                  Its ground, and what stood or stands on it. The Region tool (Y) fills these in.
                </p>
              </div>
            )}
            {refusal ? <ErrorNote>{refusal}</ErrorNote> : from && <Outcome preview={preview} />}
            {error}
            <DialogButtons onCancel={close}>
              <Button
                type="submit"
                look="primary"
                icon={History}
                busy={busy}
                disabled={!from || preview?.description === null}
              >
                Restore
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}

function Outcome({ preview }: { preview?: RestorePreview }): ReactNode {
  return (
    <div
      role="status"
      aria-label="What will change"
      className="grid min-h-16 content-start gap-1 rounded-md bg-base px-3 py-2.5 wrap-anywhere"
    >
      <p className="flex items-center gap-2 text-xs font-medium text-muted">
        What will change {!preview && <LoaderCircle size={12} className="animate-spin" />}
      </p>
      {preview && (
        <p>{preview.description ? capitalised(preview.description) : 'Nothing: the draft is like that already.'}</p>
      )}
      {preview?.notes.map((note) => (
        <p key={note} className="text-accent">
          {note}
        </p>
      ))}
    </div>
  )
}
