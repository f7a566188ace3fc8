import { ArrowUpDown, GitCompareArrows } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Button, IconButton } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { ErrorNote, Form } from '@/app/ui/form'
import type { Editor } from '../editor/editor'
import { draftIdOf } from '../history/history-actions'
import { compare, type CompareDialogState } from './compare-actions'
import { RefSelect, useRefChoices } from './ref-select'

const SIDES = { before: 'Before', after: 'After' } as const

export function CompareDialog({ editor, given }: { editor: Editor; given: CompareDialogState }): ReactNode {
  const { world } = editor.session.info
  const { choices, error } = useRefChoices(world)
  const [chosen, setChosen] = useState<Omit<CompareDialogState, 'name'>>(given)
  const after = chosen.after ?? (given.before === editor.ref ? `draft:${draftIdOf(editor)}` : editor.ref)
  // A branch is held against the main draft, and anything else against the last release or checkpoint.
  const isBranch = after.startsWith('draft:') && after !== `draft:${world}`
  const likely = choices && [...(isBranch ? [] : [...choices.Releases, ...choices.Checkpoints]), ...choices.Drafts]
  const before = chosen.before ?? likely?.find(({ ref }) => ref !== after)?.ref ?? after
  const refs = { before, after }
  const close = (): void => editor.openDialog(undefined)
  const labelOf = (ref: string): string =>
    ref === editor.frozen?.ref ? editor.frozen.label : choices ? 'The one you chose' : ''
  return (
    <Dialog
      title="Compare"
      description="See what differs between any two drafts, checkpoints or releases."
      onClose={close}
    >
      <Form className="grid grid-cols-1 gap-4" onSubmit={() => compare(editor, before, after)}>
        {({ busy }) => (
          <>
            <div className="grid grid-cols-[1fr_auto] items-center gap-x-2 gap-y-3">
              {(['before', 'after'] as const).map((side) => (
                <label key={side} className="col-start-1 grid min-w-0 gap-1.5 font-medium">
                  {SIDES[side]}
                  <RefSelect
                    choices={choices}
                    value={{ ref: refs[side], label: labelOf(refs[side]) }}
                    onChange={(ref) => setChosen({ ...refs, [side]: ref })}
                  />
                </label>
              ))}
              <IconButton
                icon={ArrowUpDown}
                label="Swap before and after"
                className="col-start-2 row-span-2 row-start-1 mt-6"
                onClick={() => setChosen({ before: after, after: before })}
              />
            </div>
            {error && <ErrorNote>{error}</ErrorNote>}
            {choices && before === after && (
              <p className="text-muted">
                {likely!.length > 1
                  ? 'Choose two that differ.'
                  : 'There is only the draft so far. Make a checkpoint to compare with later.'}
              </p>
            )}
            <DialogButtons onCancel={close}>
              <Button type="submit" look="primary" icon={GitCompareArrows} busy={busy} disabled={before === after}>
                Compare
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}
