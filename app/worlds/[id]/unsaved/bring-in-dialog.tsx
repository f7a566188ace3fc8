import { Check, CircleMinus, FileUp, TriangleAlert, type LucideIcon } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { messageOf, studio } from '@/app/data/studio'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Checkbox } from '@/app/ui/field'
import { FileField } from '@/app/ui/file-field'
import { ErrorNote, Form } from '@/app/ui/form'
import { toast } from '@/app/ui/toasts'
import { bringIn, loadGroundFor, planWork, type WorkPlan } from '@/engine/draft/bring-in'
import { refuseOversizedWork, WORK_FILE_EXTENSION, workFileFormat, type WorkFile } from '@/engine/draft/work-file'
import { requireSaved } from '../branches/drafts'
import type { Editor } from '../editor/editor'

type Reading = WorkFile & { plan: WorkPlan }

/** Only against a draft that is up to date, or it could not tell what that has had already. */
async function read(editor: Editor, file: File, again: boolean): Promise<Reading> {
  refuseOversizedWork(file.size)
  const work = workFileFormat.decode(new Uint8Array(await file.arrayBuffer()))
  const { session } = editor
  await requireSaved(editor)
  await session.synced()
  await loadGroundFor(session.draft, work.entries)
  return { ...work, plan: await planWork(session.draft, studio.worldBlobs(session.info.world), work.entries, again) }
}

function Fact({ icon: Icon, colour, children }: { icon: LucideIcon; colour: string; children: ReactNode }): ReactNode {
  return (
    <li className="flex gap-2 wrap-anywhere">
      <Icon size={15} className={`mt-0.5 shrink-0 ${colour}`} />
      <span>{children}</span>
    </li>
  )
}

function Facts({ reading: { origin, plan }, draft }: { reading: Reading; draft: string }): ReactNode {
  return (
    <div role="status" className="grid gap-2 rounded-lg bg-raised/60 p-3">
      <p className="font-medium wrap-anywhere">
        {origin.author || 'Someone'}’s work on {origin.title}
      </p>
      <ul className="grid gap-1.5">
        {plan.fitting.length > 0 && (
          <Fact icon={Check} colour="text-good">
            {counted(plan.fitting.length, 'edit')} to bring in.
          </Fact>
        )}
        {plan.present > 0 && (
          <Fact icon={CircleMinus} colour="text-muted">
            The draft has had {counted(plan.present, 'edit')} already.
          </Fact>
        )}
        {[...plan.misfits].map(([reason, count]) => (
          <Fact key={reason} icon={TriangleAlert} colour="text-accent">
            {counted(count, 'change')} left out. {reason}
          </Fact>
        ))}
        {origin.draft !== draft && (
          <Fact icon={TriangleAlert} colour="text-accent">
            It was made in another draft than this one.
          </Fact>
        )}
      </ul>
    </div>
  )
}

export function BringInDialog({ editor, files }: { editor: Editor; files?: File[] }): ReactNode {
  const [file, setFile] = useState(files?.[0])
  const [again, setAgain] = useState(false)
  const [{ reading, problem }, setOutcome] = useState<{ reading?: Reading; problem?: string }>({})
  useEffect(() => {
    let current = true
    setOutcome({})
    if (file)
      read(editor, file, again).then(
        (reading) => current && setOutcome({ reading }),
        (error: unknown) => current && setOutcome({ problem: messageOf(error) }),
      )
    return () => void (current = false)
  }, [editor, file, again])

  const close = (): void => editor.openDialog(undefined)
  async function submit(): Promise<void> {
    // The draft may have changed while this was open.
    const { plan } = await read(editor, file!, again)
    if (plan.fitting.length === 0) throw new Error('There is nothing left in it to bring in.')
    bringIn(editor.session.history, plan)
    toast(`Brought in ${counted(plan.fitting.length, 'edit')}. One undo takes it all back.`)
    close()
  }
  return (
    <Dialog
      title="Bring in unsaved work"
      description="Edits that someone exported from their browser land on this draft, as one undo step."
      onClose={close}
    >
      <Form onSubmit={submit} className="grid gap-4 *:min-w-0">
        {({ busy, error }) => (
          <>
            <FileField
              label="File of unsaved work"
              hint={`Choose or drop a ${WORK_FILE_EXTENSION} file`}
              accept={WORK_FILE_EXTENSION}
              icon={FileUp}
              file={file}
              onChange={(chosen) => (setFile(chosen), setAgain(false))}
            />
            {problem && <ErrorNote>{problem}</ErrorNote>}
            {reading && <Facts reading={reading} draft={editor.session.info.id} />}
            {(again || Boolean(reading?.plan.present)) && (
              <Checkbox
                label="Bring those in again: a restore has taken them away"
                checked={again}
                onChange={({ target }) => setAgain(target.checked)}
              />
            )}
            {error}
            <DialogButtons onCancel={close}>
              <Button type="submit" look="primary" busy={busy} disabled={!reading?.plan.fitting.length}>
                Bring it in
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}
