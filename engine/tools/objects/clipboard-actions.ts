import { removeObjects } from '../../draft/objects'
import type { ObjectRef } from '../../world/content'
import { chunksIn, cornersOf, intersectBoxes, type Box } from '../../world/coordinates'
import type { EditAction } from '../action'
import type { Workbench } from '../workbench'
import { attempt } from './attempt'
import type { Clipboard } from './clipboard'
import { anchorOf, copyObjects, copyRegion, objectsIn } from './copy'
import { boxOfAll } from './extent'
import { landObjects, putLanded, refusalsOf } from './paste-objects'
import { refsPutBy } from './paste-tool'
import { counted, describeRefusals } from './refusal'
import { removable } from './removal'

/** The marked region counts only while its tool is in hand, which is when it is shown. */
function regionOf({ toolName, region, draft }: Workbench): Box | undefined {
  const box = toolName === 'region' && region && intersectBoxes(region, draft.terrain.bounds)
  return box && box.width * box.height > 0 ? box : undefined
}

function keep(workbench: Workbench, copy: Clipboard, verb: string): void {
  workbench.clipboard = copy
  workbench.copied.emit()
  const objects = counted(copy.scenery.length + copy.spawns.length + copy.areas.length + copy.routes.length, 'object')
  workbench.tell(`${verb} ${copy.region ? `${copy.region.width} × ${copy.region.height} tiles and ` : ''}${objects}.`)
}

/** Copies the region, once its ground is loaded, and passes on what it held. Reviewers copy too, so `withGround` will not do. */
function takeRegion(workbench: Workbench, box: Box, then?: (refs: ObjectRef[]) => void): void {
  const { draft, layers } = workbench
  const take = attempt(() => {
    const refs = objectsIn(draft, box).filter((ref) => !layers.isHidden(ref))
    keep(workbench, copyRegion(draft, box, refs), 'Copied')
    then?.(refs)
  })
  const keys = chunksIn(cornersOf(box))
  if (keys.every((key) => draft.terrain.chunk(key))) take({ workbench })
  else
    draft.terrain.load(keys).then(
      () => take({ workbench }),
      () => workbench.tell('The ground there could not be fetched, so nothing was copied.'),
    )
}

/** The unlocked ones, less any that something locked follows. Says so if that leaves some out. */
export function unlockedWithFollowers(workbench: Workbench, refs: ObjectRef[]): ObjectRef[] {
  const { draft, layers } = workbench
  const unlocked = refs.filter((ref) => !layers.isLocked(ref))
  const going = removable(draft, unlocked, (ref) => !layers.isLocked(ref))
  if (going.length < unlocked.length) workbench.tell('Scenery that something locked follows was left where it is.')
  return going
}

function cut(workbench: Workbench): void {
  const { draft, selection } = workbench
  const region = regionOf(workbench)
  const remove = (refs: ObjectRef[]): void => workbench.change('Cut', removeObjects(draft, refs))
  if (region) return takeRegion(workbench, region, (refs) => remove(unlockedWithFollowers(workbench, refs)))
  const going = unlockedWithFollowers(workbench, selection.objects)
  if (going.length === 0) return
  keep(workbench, copyObjects(draft, going), 'Cut')
  remove(going)
}

/** Beside the originals, on the first side where everything may stand. */
function duplicate(workbench: Workbench): void {
  const { draft, selection, options } = workbench
  const refs = selection.objects
  const anchor = anchorOf(draft, refs)
  const copy = copyObjects(draft, refs, anchor)
  const box = boxOfAll(draft, refs)
  const [east, north] = [box.width, box.height].map((side) => Math.max(1, Math.ceil(side - 0.001)))
  const sides = [[east, 0], [0, north], [-east, 0], [0, -north]] // prettier-ignore
  const tries = sides.map(([x, y]) => landObjects(workbench, copy, { x: anchor.x + x, y: anchor.y + y, rotation: 0 }))
  const best = tries.reduce((best, next) => (refusalsOf(next).length < refusalsOf(best).length ? next : best))
  const changes = putLanded(workbench, best, options.followBuildings)
  const warning = describeRefusals(refusalsOf(best), 'object')
  if (warning) workbench.tell(warning)
  if (changes.length === 0) return
  workbench.change('Duplicate', changes)
  selection.set(refsPutBy(changes))
}

const hasSelection = ({ busy, selection }: Workbench): boolean => !busy && selection.objects.length > 0
const hasRegion = (workbench: Workbench): boolean => !workbench.busy && regionOf(workbench) !== undefined

export const CLIPBOARD_ACTIONS = {
  copy: {
    label: 'Copy',
    keys: ['Ctrl+C'],
    forReviewers: true,
    available: ({ workbench }) => hasRegion(workbench) || hasSelection(workbench),
    run: attempt((workbench) => {
      const region = regionOf(workbench)
      if (region) takeRegion(workbench, region)
      else keep(workbench, copyObjects(workbench.draft, workbench.selection.objects), 'Copied')
    }),
  },
  cut: {
    label: 'Cut',
    keys: ['Ctrl+X'],
    available: ({ workbench }) => hasRegion(workbench) || workbench.hasEditableSelection,
    run: attempt(cut),
  },
  paste: {
    label: 'Paste',
    keys: ['Ctrl+V'],
    available: ({ workbench }) => !workbench.busy && workbench.clipboard !== undefined,
    run({ workbench }) {
      workbench.setOptions({ rotation: 0 })
      workbench.chooseTool('paste')
    },
  },
  duplicate: {
    label: 'Duplicate',
    keys: ['Ctrl+D'],
    available: ({ workbench }) => hasSelection(workbench),
    run: attempt(duplicate),
  },
} satisfies Record<string, EditAction>
