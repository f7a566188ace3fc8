import { follow, leaderOf, tidy } from '../../draft/attachment'
import { nameOf } from '../../draft/objects'
import type { ObjectRef } from '../../world/content'
import type { Box } from '../../world/coordinates'
import type { EditAction } from '../action'
import { hold, moveBy } from '../select/transform'
import type { Workbench } from '../workbench'
import { boxOf, largestOf } from './extent'
import { counted } from './refusal'
import { sceneryIds, sceneryRef } from './removal'

type Axis = 'x' | 'y'

/** An object's extent along one axis. */
interface Stretch {
  ref: ObjectRef
  start: number
  size: number
}

const SIDE = { x: 'width', y: 'height' } satisfies Record<Axis, keyof Box>

/** An action that gives each selected leader a new start along the axis, for the span that they cover together. */
function arrange(
  label: string,
  axis: Axis,
  least: number,
  starts: (all: Stretch[], from: number, to: number) => number[],
): EditAction {
  return {
    label,
    available: ({ workbench }) => !workbench.busy && workbench.selection.leaders.length >= least,
    run({ workbench }) {
      const { draft, selection } = workbench
      const all = selection.leaders
        .map((ref) => ({ ref, box: boxOf(draft, ref) }))
        .map(({ ref, box }) => ({ ref, start: box[axis], size: box[SIDE[axis]] }))
        .sort((a, b) => a.start + a.size / 2 - (b.start + b.size / 2))
      const from = all.reduce((least, { start }) => Math.min(least, start), Infinity)
      const to = all.reduce((most, { start, size }) => Math.max(most, start + size), -Infinity)
      const changes = starts(all, from, to).flatMap((start, index) =>
        moveBy(draft, hold(draft, [all[index].ref]), { x: 0, y: 0, [axis]: tidy(start - all[index].start) }),
      )
      workbench.change(label, changes)
    },
  }
}

/** What has its edges on the grid keeps them there, so that its footprint still fits its tiles. */
const onItsGrid = ({ start }: Stretch, wanted: number): number =>
  Number.isInteger(tidy(start)) ? Math.round(wanted) : wanted

const alignStarts = (label: string, axis: Axis): EditAction =>
  arrange(label, axis, 2, (all, from) => all.map(() => from))

const alignEnds = (label: string, axis: Axis): EditAction =>
  arrange(label, axis, 2, (all, _, to) => all.map(({ size }) => to - size))

const alignMiddles = (label: string, axis: Axis): EditAction =>
  arrange(label, axis, 2, (all, from, to) => all.map((each) => onItsGrid(each, (from + to - each.size) / 2)))

/** Equal gaps between the first and the last, which stay. */
const spread = (label: string, axis: Axis): EditAction =>
  arrange(label, axis, 3, (all) => {
    const [first, last] = [all[0], all.at(-1)!]
    const gap = (last.start + last.size - first.start - all.reduce((sum, { size }) => sum + size, 0)) / (all.length - 1)
    let next = first.start
    return all.map((each) => {
      const start = next
      next += each.size + gap
      return onItsGrid(each, start)
    })
  })

/** The rest of the selected scenery follows that piece. Nothing moves. */
export function attachTo(workbench: Workbench, target: ObjectRef): void {
  const { draft, selection, layers } = workbench
  const leader = draft.scenery.get(target.id)!
  const rest = new Set(sceneryIds(selection.unlocked).filter((id) => id !== leader.id))
  // If it follows one of the rest, it must stop, or they would go round in a circle.
  const circular = draft.scenery.withDescendants(rest).has(leader.id)
  if (circular && layers.isLocked(target))
    return workbench.tell(`${nameOf(draft, target)} is locked, and follows another of these.`)
  const followers = [...rest].filter((id) => leaderOf(draft, id) !== leader.id)
  workbench.change('Attach', [
    ...(circular ? [follow(draft, leader.id)] : []),
    ...followers.map((id) => follow(draft, id, leader)),
  ])
  workbench.tell(`Attached ${counted(rest.size, 'piece')} to ${nameOf(draft, target)}.`)
}

/** The selected followers. If there are none, whatever follows the selection. */
function detachable({ draft, selection, layers }: Workbench): string[] {
  const ids = sceneryIds(selection.objects).flatMap((id) => (draft.content.scenery.get(id)!.parent ? id : []))
  const followers = ids.length > 0 ? ids : sceneryIds(selection.objects).flatMap((id) => draft.scenery.childrenOf(id))
  return followers.filter((id) => !layers.isLocked(sceneryRef(id)))
}

export const ARRANGE_ACTIONS = {
  alignWest: alignStarts('Align west edges', 'x'),
  alignEast: alignEnds('Align east edges', 'x'),
  alignSouth: alignStarts('Align south edges', 'y'),
  alignNorth: alignEnds('Align north edges', 'y'),
  alignMiddlesEastWest: alignMiddles('Centre between east and west', 'x'),
  alignMiddlesNorthSouth: alignMiddles('Centre between north and south', 'y'),
  spreadEastWest: spread('Spread evenly from east to west', 'x'),
  spreadNorthSouth: spread('Spread evenly from north to south', 'y'),
  attach: {
    label: 'Attach to the largest',
    keys: ['Ctrl+G'],
    available: ({ workbench }) => workbench.hasEditableSelection && sceneryIds(workbench.selection.objects).length >= 2,
    run({ workbench }) {
      const { draft, selection } = workbench
      attachTo(workbench, largestOf(draft, sceneryIds(selection.objects).map(sceneryRef)))
    },
  },
  detach: {
    label: 'Detach',
    keys: ['Ctrl+Shift+G'],
    available: ({ workbench }) => !workbench.busy && detachable(workbench).length > 0,
    run: ({ workbench }) =>
      workbench.change(
        'Detach',
        detachable(workbench).map((id) => follow(workbench.draft, id)),
      ),
  },
} satisfies Record<string, EditAction>
