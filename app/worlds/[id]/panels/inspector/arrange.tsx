import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalDistributeCenter,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalDistributeCenter,
  Link2,
  Package,
  PackageOpen,
  Pencil,
  Unlink2,
} from 'lucide-react'
import type { ReactNode } from 'react'
import { nameOf } from '@/engine/draft/objects'
import { ACTIONS, isAvailable } from '../../editor/actions'
import type { Editor } from '../../editor/editor'
import { ActionButton, ActionTextButton } from '../action-controls'
import { Heading, Row } from '../rows'

const ALIGNMENTS = [
  ['alignWest', AlignStartVertical],
  ['alignMiddlesEastWest', AlignCenterVertical],
  ['alignEast', AlignEndVertical],
  ['alignNorth', AlignStartHorizontal],
  ['alignMiddlesNorthSouth', AlignCenterHorizontal],
  ['alignSouth', AlignEndHorizontal],
  ['spreadEastWest', AlignHorizontalDistributeCenter],
  ['spreadNorthSouth', AlignVerticalDistributeCenter],
] as const

/** How the selection's members stand to each other: in line, following one another, or as a prefab. */
export function Arrange({ editor }: { editor: Editor }): ReactNode {
  const { draft, selection } = editor.workbench
  const { objects } = selection
  if (objects.length > 1)
    return (
      <>
        <div className="mt-2">
          <Heading>Arrange</Heading>
        </div>
        <div role="group" aria-label="Align" className="flex justify-between *:min-w-0 *:shrink">
          {ALIGNMENTS.map(([name, icon]) => (
            <ActionButton key={name} editor={editor} name={name} icon={icon} />
          ))}
        </div>
        <div className="flex gap-1.5">
          <ActionTextButton editor={editor} name="attach" icon={Link2}>
            Attach
          </ActionTextButton>
          <ActionTextButton editor={editor} name="makePrefab" icon={Package}>
            Make prefab
          </ActionTextButton>
        </div>
      </>
    )

  const scenery = objects[0].collection === 'scenery' ? draft.content.scenery.get(objects[0].id) : undefined
  const leader =
    scenery?.parent &&
    draft.content.scenery.has(scenery.parent) &&
    ({ collection: 'scenery', id: scenery.parent } as const)
  return (
    <>
      {leader && (
        <Row label="Follows">
          <button
            type="button"
            title="Select it"
            className="min-w-0 flex-1 truncate text-left text-accent hover:underline"
            onClick={() => selection.set([leader])}
          >
            {nameOf(draft, leader)}
          </button>
          <ActionButton editor={editor} name="detach" icon={Unlink2} />
        </Row>
      )}
      {isAvailable(ACTIONS.unpackPrefab, editor) && (
        <div className="mt-2 -mb-2 flex gap-1.5">
          <ActionTextButton editor={editor} name="editPrefab" icon={Pencil}>
            Edit prefab
          </ActionTextButton>
          <ActionTextButton editor={editor} name="unpackPrefab" icon={PackageOpen}>
            Unpack
          </ActionTextButton>
        </div>
      )}
    </>
  )
}
