import { leaderOf } from '../../draft/attachment'
import type { Draft } from '../../draft/draft'
import { nameOf } from '../../draft/objects'
import { originFor, pack, partsFrom, unpack } from '../../draft/prefab-edits'
import { randomId } from '../../world/ids'
import type { EditAction } from '../action'
import type { Workbench } from '../workbench'
import { attempt } from './attempt'
import { MAX_COPIED } from './clipboard'
import { largestOf } from './extent'
import { refsPutBy } from './paste-tool'
import { counted } from './refusal'
import { sceneryIds, sceneryRef } from './removal'

function freeName({ content }: Draft, after: string): string {
  const taken = new Set([...content.prefabs.values()].map(({ name }) => name))
  const base = `${after.slice(0, 60)} group`
  let name = base
  for (let count = 2; taken.has(name); count++) name = `${base} ${count}`
  return name
}

function makePrefab(workbench: Workbench): void {
  const { draft, selection, layers } = workbench
  const closed = layers.whyClosed('scenery')
  if (closed) return workbench.tell(closed)
  const family = [...draft.scenery.withDescendants(sceneryIds(selection.unlocked))]
  const pieces = new Set(family.filter((id) => !layers.isLocked(sceneryRef(id))))
  const origin = originFor(draft, pieces)
  const parts = partsFrom(draft, pieces, origin)
  const name = freeName(draft, nameOf(draft, largestOf(draft, [...pieces].map(sceneryRef))))
  const leaders = new Set([...pieces].map((id) => leaderOf(draft, id)).filter((id) => !pieces.has(id ?? '')))
  const parent = leaders.size === 1 ? [...leaders][0] : undefined
  const [kind, id] = [randomId(), randomId()]
  workbench.change('Make a prefab', [
    { op: 'put', collection: 'prefabs', id: kind, value: { name, parts } },
    ...pack(draft, pieces, { ...origin, id, kind, parent, layer: layers.active }),
  ])
  selection.set([sceneryRef(id)])
  workbench.tell(`Made the prefab ${name}.`)
}

function selectedInstances({ draft: { content }, selection, busy }: Workbench): string[] {
  return busy ? [] : sceneryIds(selection.unlocked).filter((id) => content.prefabs.has(content.scenery.get(id)!.kind))
}

const isOpen = ({ workbench }: { workbench: Workbench }): boolean =>
  !workbench.busy && workbench.prefabEdit !== undefined

export const PREFAB_ACTIONS = {
  makePrefab: {
    label: 'Make a prefab',
    available: ({ workbench }) => !workbench.busy && sceneryIds(workbench.selection.unlocked).length > 0,
    run: attempt(makePrefab),
  },
  unpackPrefab: {
    label: 'Unpack the prefab',
    available: ({ workbench }) => selectedInstances(workbench).length > 0,
    run: attempt((workbench) => {
      const { draft, selection } = workbench
      const ids = selectedInstances(workbench)
      if (ids.reduce((sum, id) => sum + draft.scenery.piecesOf(id).length, 0) > MAX_COPIED)
        return workbench.tell(`That is too much to unpack at once. The limit is ${counted(MAX_COPIED, 'piece')}.`)
      const changes = unpack(draft, new Set(ids))
      workbench.change('Unpack', changes)
      selection.set(refsPutBy(changes))
    }),
  },
  editPrefab: {
    label: 'Edit the prefab',
    available: ({ workbench }) =>
      !workbench.prefabEdit && workbench.selection.objects.length === 1 && selectedInstances(workbench).length === 1,
    run: attempt((workbench) => workbench.prefabEditor.edit(selectedInstances(workbench)[0])),
  },
  savePrefab: { label: 'Save the prefab', available: isOpen, run: attempt(({ prefabEditor }) => prefabEditor.save()) },
  cancelPrefabEdit: {
    label: 'Discard changes to the prefab',
    available: isOpen,
    run: attempt(({ prefabEditor }) => prefabEditor.cancel()),
  },
} satisfies Record<string, EditAction>
