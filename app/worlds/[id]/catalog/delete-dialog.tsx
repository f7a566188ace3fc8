import { useEffect, useRef, useState, type ReactNode } from 'react'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Choice } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import { baseGroundOf } from '@/engine/draft/catalog-deletion'
import { entryName, type EntryKey } from '@/engine/draft/catalog-entries'
import type { PaintedSquare } from '@/engine/draft/catalog-ground-search'
import { deleteWithUses, replacementsFor } from '@/engine/draft/catalog-uses'
import type { Draft } from '@/engine/draft/draft'
import type { Editor } from '../editor/editor'
import { EntryPicker } from './picker'
import { tally } from './sections'
import type { PaintedTiles } from './use-painted-tiles'

interface DeleteDialogProps {
  editor: Editor
  entry: EntryKey
  painted: PaintedTiles | undefined
  /** Where it is used. */
  children: ReactNode
  /** It throws to refuse. */
  onDelete(replacement: string | undefined, painted: PaintedSquare[] | undefined): void
  onClose(): void
}

function whatGoesWith(draft: Draft, key: EntryKey): string {
  const { content } = draft
  if (key.collection === 'grounds')
    return `Its tiles go back to ${content.grounds.get(baseGroundOf(content) ?? '')?.name ?? 'being unpainted'}.`
  const changes = deleteWithUses(draft, key).filter(
    ({ collection, id }) => collection !== key.collection || id !== key.id,
  )
  const [gone, trimmed] = [changes.filter(({ op }) => op === 'remove'), changes.filter(({ op }) => op === 'set')]
  return [
    gone.length > 0 && `This also deletes ${tally(gone)}.`,
    trimmed.length > 0 && `It is taken out of ${tally(trimmed)}.`,
    key.collection !== 'dialogues' &&
      trimmed.some(({ collection }) => collection === 'lines' || collection === 'areas') &&
      'The conditions and effects that name it go, so what they held back may be open to all.',
  ]
    .filter(Boolean)
    .join(' ')
}

/** Says where an entry is used, and asks what is to become of those uses. */
export function DeleteDialog({ editor, entry, painted, children, onDelete, onClose }: DeleteDialogProps): ReactNode {
  const { draft } = editor.workbench
  const [way, setWay] = useState<'replace' | 'delete'>('replace')
  const [replacement, setReplacement] = useState<string>()
  const leaving = useRef<AbortController>(undefined)
  useEffect(() => {
    const controller = (leaving.current = new AbortController())
    return () => controller.abort()
  }, [])
  const searching = painted !== undefined && !painted.squares
  const unused = painted?.squares?.length === 0
  const replacing = way === 'replace' && !unused

  async function confirm(): Promise<void> {
    // Again, for what has been painted since. Only chunks that have the ground, or have changed, are fetched.
    const squares = await painted?.search.run({ signal: leaving.current!.signal })
    if (unused && squares?.length) return painted.start()
    onDelete(replacing ? replacement : undefined, squares)
  }

  return (
    <Dialog
      title={`Delete ${entryName(draft.content, entry)}?`}
      description={searching || unused ? 'Undo brings it back.' : 'It is in use. One undo takes all of this back.'}
      onClose={onClose}
    >
      <Form onSubmit={confirm} className="grid gap-4 *:min-w-0">
        {({ busy, error }) => (
          <>
            <div className="flex max-h-56 flex-col gap-1.5 rounded-lg bg-base p-3">{children}</div>
            {!unused && (
              <div className="grid gap-2.5 *:min-w-0">
                <Choice
                  label="What becomes of its uses"
                  value={way}
                  options={[
                    ['replace', 'Replace it with another'],
                    ['delete', painted ? 'Clear its tiles' : 'Delete its uses too'],
                  ]}
                  onChange={setWay}
                />
                {replacing ? (
                  <EntryPicker
                    editor={editor}
                    label="Replace with"
                    collection={entry.collection}
                    among={() => replacementsFor(draft.content, entry)}
                    value={replacement}
                    onPick={setReplacement}
                  />
                ) : (
                  <p className="flex min-h-8 items-center">{whatGoesWith(draft, entry)}</p>
                )}
              </div>
            )}
            {error}
            <DialogButtons onCancel={onClose}>
              <Button type="submit" look="primary" busy={busy} disabled={searching || (replacing && !replacement)}>
                {replacing ? 'Replace and delete' : 'Delete'}
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}
