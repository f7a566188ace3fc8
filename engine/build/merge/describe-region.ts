import { PERMISSIONS } from '../../world/catalog'
import type { Overlap } from './overlap'
import type { Region, Span } from './regions'

const TITLES = { heights: 'Heights', grounds: 'Ground', permissions: 'Permissions' }

const metres = (millimetres: number): string => `${Number((millimetres / 1000).toPrecision(2))} m`

function reshaped([low, high]: Span): string {
  if (low >= 0) return `Raised by up to ${metres(high)}`
  return high <= 0 ? `Lowered by up to ${metres(-low)}` : `Lowered by up to ${metres(-low)}, raised by ${metres(high)}`
}

export function describeRegion(region: Region, groundNames: ReadonlyMap<number, string>): Overlap {
  const { id, layer, samples, box, outline, spans } = region
  const paint = (value: number): string =>
    layer === 'grounds' ? (groundNames.get(value) ?? 'a deleted ground') : (PERMISSIONS[value - 1] ?? 'automatic')
  const describe = (span: Span): string =>
    layer === 'heights' ? reshaped(span) : `Painted ${paint(span[0])}${span[0] === span[1] ? '' : ' and more'}`
  const size = `${samples.toLocaleString('en')} ${layer === 'heights' ? 'corner' : 'tile'}${samples === 1 ? '' : 's'}`
  return {
    id,
    kind: layer,
    title: `${TITLES[layer]} of ${size}`,
    ours: describe(spans.ours),
    theirs: describe(spans.theirs),
    box,
    outline,
  }
}
