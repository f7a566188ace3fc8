import type { Box } from '@/engine/world/coordinates'

/** Where each of one, two or three panes goes, as shares of the canvas. The first takes `split` of the width, and the rest are stacked beside it. */
export function paneShares(count: number, split: number): Box[] {
  const beside = count - 1
  return [
    { x: 0, y: 0, width: beside ? split : 1, height: 1 },
    ...Array.from({ length: beside }, (_, index) => ({
      x: split,
      y: index / beside,
      width: 1 - split,
      height: 1 / beside,
    })),
  ]
}
