import { ChevronRight } from 'lucide-react'
import { useState, type MouseEvent, type ReactNode } from 'react'
import { recall, remember } from '@/app/data/preferences'
import { lazyPart, NotFetched } from '@/app/ui/lazy-part'
import { useUnappliedSpawns } from '../../descriptor/kept-texts'
import type { Editor } from '../../editor/editor'
import { Heading } from '../rows'

const DescriptorEditor = lazyPart(async () => (await import('../../descriptor/descriptor-editor')).DescriptorEditor, {
  failed: () => <NotFetched what="The text editor" />,
  loading: <p className="h-28 text-xs text-muted">Fetching the text editor…</p>,
})

/** Closed until it is asked for, unless it holds text that has not been applied. */
export function Descriptor({ editor, id }: { editor: Editor; id: string }): ReactNode {
  const unapplied = useUnappliedSpawns(editor).includes(id)
  const [open, setOpen] = useState(
    () => unapplied || (recall<boolean>('descriptor open', (value) => value === true) ?? false),
  )
  function toggle({ currentTarget }: MouseEvent): void {
    setOpen(!open)
    remember('descriptor open', !open)
    if (!open) requestAnimationFrame(() => currentTarget.scrollIntoView({ block: 'start', behavior: 'smooth' }))
  }
  return (
    <>
      <button
        type="button"
        aria-expanded={open}
        // While it is closed it stays in sight, however long the form above it is.
        className={`-mx-3 -mt-2.25 flex h-7.5 items-center gap-1 border-t border-line px-3 text-[11px] font-semibold tracking-wider text-muted -outline-offset-2 hover:text-ink ${open ? '' : 'sticky -bottom-3 bg-raised'}`}
        onClick={toggle}
      >
        <ChevronRight size={13} className={open ? 'rotate-90' : ''} /> YAML
        {unapplied && !open && <span className="font-normal tracking-normal text-bad">· not applied</span>}
      </button>
      {open && <DescriptorEditor editor={editor} id={id} />}
    </>
  )
}

/** Text that was typed for a spawn that has since been deleted has no other way to be reached. */
export function OrphanedDescriptors({ editor }: { editor: Editor }): ReactNode {
  return useUnappliedSpawns(editor)
    .filter((id) => !editor.workbench.draft.content.spawns.has(id))
    .map((id) => (
      <section key={id} className="mt-2 grid gap-2 *:min-w-0">
        <Heading level={2}>Text for a deleted spawn</Heading>
        <DescriptorEditor editor={editor} id={id} />
      </section>
    ))
}
