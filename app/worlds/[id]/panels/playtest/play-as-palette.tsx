import { Check, PersonStanding } from 'lucide-react'
import type { ReactNode } from 'react'
import { EntryPicture } from '../../catalog/entry-picture'
import { itemsOf } from '../../catalog/sections'
import type { Editor } from '../../editor/editor'
import { Palette, type PaletteItem } from '../commands/palette'

export function PlayAsPalette({ editor }: { editor: Editor }): ReactNode {
  const { content } = editor.workbench.draft
  const playingAs = editor.playtest?.controls.report.self?.playingAs
  const choice = (kind: string | undefined, label: string, group: string): PaletteItem => ({
    key: `kind ${kind ?? ''}`,
    label,
    group,
    before: (
      <span className="my-0.5 grid size-9 shrink-0 place-items-center rounded-md bg-raised text-muted">
        {kind ? <EntryPicture editor={editor} collection="entityKinds" id={kind} /> : <PersonStanding size={18} />}
      </span>
    ),
    after: kind === playingAs && <Check size={14} aria-label="Chosen" className="text-accent" />,
    run: () => editor.playtests.send({ type: 'playAs', kind }),
  })
  const kinds = itemsOf(content, 'entityKinds').map(({ id, name }) => {
    const { width, height, movement, hitPoints } = content.entityKinds.get(id)!
    const facts = [`${width} × ${height}`, movement === 'fly' && 'flies', hitPoints && `${hitPoints} hp`]
    return choice(id, name, facts.filter(Boolean).join(' · '))
  })
  return (
    <Palette
      editor={editor}
      title="Play as"
      nothing="No entity kind matches that."
      items={[choice(undefined, 'Myself', 'As the player start has it'), ...kinds]}
    />
  )
}
