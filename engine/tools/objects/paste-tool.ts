import type { ObjectChange } from '../../draft/edit'
import { removeObjects } from '../../draft/objects'
import { isPlaced, type ObjectRef } from '../../world/content'
import { chunksIn, clampToBox, cornersOf, grownBy, type Box } from '../../world/coordinates'
import { outlineOf } from '../../world/polygon'
import type { Ghost, Preview, Tone } from '../../world/preview'
import { sameItems } from '../../world/same-items'
import type { OptionName, ToolOptions } from '../options'
import { surfaceAfter } from '../terrain/surface'
import type { Tool, ToolContext, ToolPointer } from '../tool'
import type { Clipboard } from './clipboard'
import { objectsIn } from './copy'
import type { Landing } from './landing'
import { heightsPatch, paintPatches, regionBox } from './paste-ground'
import { lacks, landObjects, putLanded, refusalsOf, type Landed } from './paste-objects'
import { describeRefusals } from './refusal'
import { removable } from './removal'

/** Of a larger copy, only this many pieces follow the pointer. */
const MAX_GHOSTS = 1500
const NOTHING: Landed = { scenery: [], spawns: [], areas: [], routes: [] }

function landingAt({ draft, options, clipboard }: ToolContext, { ground }: ToolPointer): Landing | undefined {
  if (!ground || !clipboard) return undefined
  const tile = clampToBox({ x: Math.floor(ground.x), y: Math.floor(ground.y) }, draft.terrain.bounds)
  return { ...tile, rotation: clipboard.region ? Math.round(options.rotation / 90) * 90 : options.rotation }
}

const objectsFor = (context: ToolContext, copy: Clipboard, landing: Landing): Landed =>
  copy.region && !context.options.pasteObjects ? NOTHING : landObjects(context, copy, landing)

/** The corners whose ground a paste reads or changes. */
const groundFor = ({ options }: ToolContext, { region }: Clipboard, landing: Landing): Box =>
  region ? grownBy(cornersOf(regionBox(region, landing)), options.pasteBlend + 1) : { ...landing, width: 0, height: 0 }

function warningFor({ draft, options }: ToolContext, copy: Clipboard, landed: Landed): string | undefined {
  const missing = options.pasteGround ? (copy.region?.palette.filter((id) => !draft.content.grounds.has(id)) ?? []) : []
  const grounds = describeRefusals(
    missing.map((id) => lacks(copy, `grounds/${id}`)),
    'ground',
  )
  return [describeRefusals(refusalsOf(landed), 'object'), grounds].filter(Boolean).join(' ') || undefined
}

function show(context: ToolContext, copy: Clipboard, landing: Landing): Preview {
  const { draft, options } = context
  const { region } = copy
  const every = Math.ceil(copy.scenery.length / MAX_GHOSTS)
  const landed = objectsFor(
    context,
    { ...copy, scenery: copy.scenery.filter((_, index) => index % every === 0) },
    landing,
  )
  const ghost = (
    collection: Ghost['collection'],
    { kind, x, y, rotation, scale, tint, refusal }: Omit<Ghost, 'collection'> & { refusal?: string },
  ): Ghost => ({ collection, kind, x, y, rotation, scale, tint, refused: !!refusal })
  const toneOf = (refusal?: string): Tone => (refusal ? 'refused' : 'plain')
  const patch = region && options.pasteHeights && heightsPatch(draft.terrain, region, landing, options)
  return {
    ghosts: [
      ...landed.scenery.map((piece) => ghost('scenery', piece)),
      ...landed.spawns.slice(0, MAX_GHOSTS).map((spawn) => ghost('spawns', spawn)),
    ],
    lines: [
      ...(region ? [{ points: outlineOf(regionBox(region, landing)), closed: true, tone: 'chosen' as const }] : []),
      ...landed.areas.map(({ points, refusal }) => ({ points, closed: true, tone: toneOf(refusal) })),
      ...landed.routes.map(({ points, loop, refusal }) => ({ points, closed: loop, tone: toneOf(refusal) })),
    ],
    surface: patch ? surfaceAfter(patch, draft.terrain) : undefined,
    // A count of what is left out would be wrong for a sample.
    caption: every > 1 ? refusalsOf(landed)[0] : warningFor(context, copy, landed),
  }
}

const shown = new WeakMap<ToolContext, { inputs: unknown[]; preview: Preview }>()

/** It is asked for on every frame, but changes only with the tile under the pointer, or with the world. */
function preview(context: ToolContext, pointer: ToolPointer): Preview {
  const { draft, layers, options, clipboard: copy } = context
  const landing = landingAt(context, pointer)
  if (!copy) return { caption: 'There is nothing to paste. Copy something first.' }
  if (!landing) return {}
  const ground = chunksIn(groundFor(context, copy, landing)).map((key) => draft.terrain.chunk(key))
  const inputs = [
    copy,
    options,
    landing.x,
    landing.y,
    layers.active,
    layers.hidden,
    ...Object.values(draft.revisions),
    ...ground,
  ]
  if (!sameItems(shown.get(context)?.inputs, inputs))
    shown.set(context, { inputs, preview: show(context, copy, landing) })
  return shown.get(context)!.preview
}

export const refsPutBy = (changes: ObjectChange[]): ObjectRef[] =>
  changes.flatMap(({ op, collection, id }) => (op === 'put' && isPlaced(collection) ? { collection, id } : []))

function replaced({ draft, layers }: ToolContext, box: Box): ObjectChange[] {
  const standing = objectsIn(draft, box).filter(({ collection }) => collection === 'scenery' || collection === 'spawns')
  return removeObjects(
    draft,
    removable(draft, standing, (ref) => layers.canTouch(ref)),
  )
}

function paste(context: ToolContext, copy: Clipboard, landing: Landing, keepPasting: boolean): void {
  const { draft, history, options, selection } = context
  const { region } = copy
  const landed = objectsFor(context, copy, landing)
  const made = putLanded(context, landed, !region && options.followBuildings)
  const warning = warningFor(context, copy, landed)
  const patches = [
    ...(region && options.pasteHeights ? [heightsPatch(draft.terrain, region, landing, options)] : []),
    ...(region && options.pasteGround ? paintPatches(draft, region, landing) : []),
  ]
  // Nothing is cleared to make way for objects that are all refused.
  const replaces = region && options.pasteReplace && (made.length > 0 || refusalsOf(landed).length === 0)
  const changes = [...(replaces ? replaced(context, regionBox(region, landing)) : []), ...made]
  if (warning) context.tell(warning)
  if (patches.length + changes.length === 0) return
  history.perform('Paste', (gesture) => {
    for (const patch of patches) gesture.patch(patch)
    gesture.change(changes)
  })
  selection.set(refsPutBy(made))
  if (!keepPasting) context.chooseTool('move')
}

function regionOptions({ pasteHeights }: ToolOptions): OptionName[] {
  const levelling: OptionName[] = pasteHeights ? ['pasteLevel', 'pasteBlend'] : []
  return ['pasteHeights', ...levelling, 'pasteGround', 'pasteObjects', 'pasteReplace']
}

export const pasteTool: Tool = {
  label: 'Paste',
  keys: [],
  hint: 'Click to paste, or Shift+click to paste again. Comma and full stop turn it.',
  options: (options, { clipboard }) => [
    'rotation',
    ...(clipboard?.region ? regionOptions(options) : (['followBuildings'] as const)),
  ],
  preview,
  press(context, pressed) {
    if (!landingAt(context, pressed)) return undefined
    let pointer = pressed
    return {
      move: (now) => (pointer = now.ground ? now : pointer),
      release() {
        const [copy, landing] = [context.clipboard, landingAt(context, pointer)]
        if (copy && landing)
          context.withGround(groundFor(context, copy, landing), () =>
            paste(context, copy, landing, !!(pressed.shift || pointer.shift)),
          )
      },
      cancel: () => undefined,
    }
  },
}
