import { placeScenery } from '../../draft/objects'
import type { Tool, ToolContext } from '../tool'
import { erasePreview, startErasing, type Eraser } from './erase-tool'
import { Scatter, usableKinds } from './scatter'
import { sweep } from './sweep'

const OWN_KINDS: Eraser = { onlyScatterKinds: true, spareBuildings: false }

function whyNoScatter({ draft, layers, options }: ToolContext): string | undefined {
  return layers.whyClosed('scenery') ?? (usableKinds(draft, options).length > 0 ? undefined : 'Choose what to scatter.')
}

export const scatterTool: Tool = {
  label: 'Scatter',
  keys: ['V'],
  hint: 'Drag to scatter the chosen kinds. Hold Ctrl to erase them.',
  options: [
    'scatterKinds',
    'radius',
    'scatterSpacing',
    'scatterDensity',
    'scatterSmallest',
    'scatterLargest',
    'scatterTint',
    'scatterSeed',
    'scatterTurn',
    'scatterWalkable',
  ],
  preview(context, { ground, ctrl }) {
    if (!ground) return {}
    if (ctrl) return erasePreview(context, OWN_KINDS, ground)
    return { brush: { ...ground, radius: context.options.radius }, caption: whyNoScatter(context) }
  },
  press(context, { ground, ctrl }) {
    if (!ground) return undefined
    if (ctrl) return startErasing(context, OWN_KINDS, ground)
    const refusal = whyNoScatter(context)
    if (refusal) return void context.tell(refusal)
    const { draft, layers, options } = context
    const scatter = new Scatter(draft, options)
    return sweep(context, 'Scatter', ground, (dab, gesture) => {
      // Someone else may lock the layer in the middle of a stroke.
      const pieces = layers.whyClosed('scenery') ? [] : scatter.under(dab)
      if (pieces.length > 0)
        gesture.change(pieces.map((piece) => placeScenery(draft, { ...piece, layer: layers.active })))
    })
  },
}
