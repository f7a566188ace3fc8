import { flattenPatch } from '../../draft/brushes'
import { heightAt } from '../../world/terrain'
import { orSmoothing } from './smooth-tool'
import { blendShare, brushPreview, startStroke } from './stroke'
import type { Tool } from '../tool'

export const flattenTool: Tool = {
  label: 'Flatten',
  keys: ['L'],
  hint: 'Drag to level the ground at the height where you pressed. Shift smooths.',
  options: ['radius', 'strength'],
  preview: brushPreview,
  press(context, pointer) {
    const { terrain } = context.draft
    const level = pointer.ground && heightAt(terrain, pointer.ground.x, pointer.ground.y)
    if (level === undefined) return undefined
    // A drag passes over each spot only briefly, so flattening works faster than smoothing.
    const flatten = orSmoothing(context, (dab, seconds) =>
      flattenPatch(dab, level, blendShare(context.options.strength, seconds * 4), terrain.bounds),
    )
    return startStroke(context, 'Flatten', pointer, flatten)
  },
}
