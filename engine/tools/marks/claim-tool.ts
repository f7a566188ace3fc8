import type { Draft } from '../../draft/draft'
import type { Claim } from '../../world/claim'
import { boxContains, intersectBoxes, type Box, type Point } from '../../world/coordinates'
import { randomId } from '../../world/ids'
import { outlineOf, tilesBetween } from '../../world/polygon'
import type { Tool } from '../tool'

export function othersClaimAt({ content, author }: Draft, { x, y }: Point): [id: string, claim: Claim] | undefined {
  return [...content.claims].find(([, claim]) => claim.by.id !== author?.id && boxContains(claim, x, y))
}

export const claimTool: Tool = {
  label: 'Claim an area',
  keys: ['Shift+C'],
  hint: 'Drag a rectangle to tell the others that you are working there. It stops nobody.',
  options: ['claimNote'],
  preview: () => ({}),
  press(context, { ground: start }) {
    const { draft, history, options } = context
    const { author, terrain } = draft
    if (!start || !author) return undefined
    let box: Box = tilesBetween(start, start)
    return {
      move: ({ ground }) => void (ground && (box = intersectBoxes(tilesBetween(start, ground), terrain.bounds))),
      preview: () => ({ lines: [{ points: outlineOf(box), closed: true }], caption: `${box.width} × ${box.height}` }),
      release() {
        if (box.width * box.height <= 1) return context.tell('Drag out the rectangle that you are working in.')
        const value = { ...box, by: author, note: options.claimNote || undefined, since: Math.floor(Date.now() / 1000) }
        history.perform('Claim an area', (gesture) =>
          gesture.change([{ op: 'put', collection: 'claims', id: randomId(), value }]),
        )
      },
      cancel: () => undefined,
    }
  },
}
