import type { Preview } from '../../world/preview'
import type { Drag, Tool, ToolContext, ToolPointer } from '../tool'
import { coatPreview } from './coat'
import { onRelease, type OnGround } from './on-release'
import { groundUnder } from './under-pointer'

export function eyedropperPreview(context: ToolContext, pointer: ToolPointer): Preview {
  const [, ground] = (pointer.ground && groundUnder(context.draft, pointer.ground)) ?? []
  return { ...coatPreview(context, pointer, false), caption: ground?.name }
}

export function startPickingGround(context: ToolContext, first: ToolPointer): Drag | undefined {
  function pick({ ground }: OnGround): void {
    const [id] = groundUnder(context.draft, ground) ?? []
    if (id === undefined) return context.tell('The ground there is not in this world’s catalog.')
    context.setOptions({ ground: id })
    context.chooseTool('paint')
  }
  return onRelease(first, pick, (last) => eyedropperPreview(context, last))
}

export const eyedropperTool: Tool = {
  label: 'Eyedropper',
  keys: ['I'],
  hint: 'Click to take the ground that is there, and paint with it.',
  options: [],
  preview: eyedropperPreview,
  press: startPickingGround,
}
