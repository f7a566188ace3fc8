import { cornersUnder } from '../../draft/brushes'
import type { Draft } from '../../draft/draft'
import { rasterise } from '../../draft/raster'
import { boxAround } from '../../world/coordinates'
import { FULL_WEIGHT, type AddPatch, type BlendPatch } from '../../world/patch'
import type { Preview } from '../../world/preview'
import { rotate } from '../../world/scenery'
import type { ToolOptions } from '../options'
import type { Tool, ToolContext, ToolPointer } from '../tool'
import { onRelease, type OnGround } from './on-release'
import { builtInShape, imageShape, type StampShape } from './stamp-shapes'
import { surfaceAfter } from './surface'
import { heightUnder } from './under-pointer'

const NO_IMAGE = 'Choose an image to stamp.'

const shapeOf = ({ stampShape, stampImage }: ToolOptions): StampShape | undefined =>
  stampShape === 'image' ? stampImage && imageShape(stampImage) : builtInShape(stampShape)

function stampPatch(draft: Draft, shape: StampShape, pointer: OnGround, options: ToolOptions): AddPatch | BlendPatch {
  const { radius, stampHeight, stampRotation, stampMode } = options
  const { ground, ctrl } = pointer
  const box = cornersUnder({ ...ground, radius }, draft.terrain.bounds)
  const { x: cos, y: sin } = rotate({ x: 1 / radius, y: 0 }, stampRotation)
  const sample = (field: StampShape['relief']): Float32Array =>
    rasterise(Float32Array, box, (x, y) =>
      field((x - ground.x) * cos + (y - ground.y) * sin, (y - ground.y) * cos - (x - ground.x) * sin),
    )
  const [relief, cover] = [sample(shape.relief), sample(shape.cover)]
  const whole = (value: (index: number) => number): Int32Array =>
    rasterise(Int32Array, box, (_x, _y, index) => (ctrl ? -1 : 1) * Math.round(1000 * stampHeight * value(index)))
  if (stampMode === 'add') return { kind: 'add', box, deltas: whole((index) => relief[index] * cover[index]) }

  const base = Math.round(1000 * (heightUnder(draft, pointer) ?? 0))
  const targets = whole((index) => relief[index]).map((rise) => base + rise)
  const weights = rasterise(Uint16Array, box, (_x, _y, index) => Math.round(FULL_WEIGHT * cover[index]))
  return { kind: 'blend', box, targets, weights }
}

function stampPreview({ draft, options }: ToolContext, { ground, ctrl }: ToolPointer): Preview {
  if (!ground) return {}
  const brush = { ...ground, radius: options.radius }
  const shape = shapeOf(options)
  if (!shape) return { brush, caption: NO_IMAGE }
  return { brush, surface: surfaceAfter(stampPatch(draft, shape, { ground, ctrl }, options), draft.terrain) }
}

function stamp(context: ToolContext, pointer: OnGround): void {
  const { draft, history, options } = context
  const shape = shapeOf(options)
  if (!shape) return context.tell(NO_IMAGE)
  context.withGround(boxAround(pointer.ground, options.radius), () =>
    history.perform('Stamp', (gesture) => gesture.patch(stampPatch(draft, shape, pointer, options))),
  )
}

export const stampTool: Tool = {
  label: 'Stamp',
  keys: ['Shift+T'],
  hint: 'Click to press a shape into the ground. Ctrl digs it instead.',
  options: ({ stampShape }) => [
    'stampShape',
    ...(stampShape === 'image' ? (['stampImage'] as const) : []),
    'radius',
    'stampHeight',
    'stampRotation',
    'stampMode',
  ],
  preview: stampPreview,
  press: (context, first) =>
    onRelease(
      first,
      (last) => stamp(context, last),
      (last) => stampPreview(context, last),
    ),
}
