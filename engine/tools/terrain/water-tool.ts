import { changeSettings } from '../../draft/settings-edits'
import { settingsOf } from '../../world/content'
import type { Tool, ToolContext, ToolPointer } from '../tool'
import { inMetres } from './metres'
import { heightUnder } from './under-pointer'

/** To the centimetre, so that the World panel shows a tidy number. */
function levelUnder({ draft }: ToolContext, pointer: ToolPointer): number | undefined {
  const height = heightUnder(draft, pointer)
  return height === undefined ? undefined : Math.round(height * 100) / 100 + 0
}

export const waterTool: Tool = {
  label: 'Water',
  keys: ['Shift+W'],
  hint: 'Click where the shore should be, or drag up and down a slope. Ctrl+click dries the world.',
  options: [],
  preview(context, pointer) {
    const level = levelUnder(context, pointer)
    if (level === undefined) return {}
    return { points: [pointer.ground!], caption: pointer.ctrl ? 'Dry the world' : `Water at ${inMetres(level)}` }
  },
  press(context, first) {
    if (!first.ground) return undefined
    const { draft, history } = context
    const gesture = history.begin(first.ctrl ? 'Dry the world' : 'Set the water level')
    function setLevel(level: number | undefined): void {
      if (level !== settingsOf(draft.content).waterLevel)
        gesture.change([changeSettings(draft, { waterLevel: level ?? null })])
    }
    function follow(pointer: ToolPointer): void {
      const level = levelUnder(context, pointer)
      if (level !== undefined && !first.ctrl) setLevel(level)
    }
    if (first.ctrl) setLevel(undefined)
    else follow(first)
    return { move: follow, release: () => gesture.commit(), cancel: () => gesture.cancel() }
  },
}
