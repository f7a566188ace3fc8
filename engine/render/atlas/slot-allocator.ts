import type { AllocationStrategy, Rect } from './allocator'

/** Equal slots, for many small textures: it never fragments. */
export function slotStrategy(slotSide: number): AllocationStrategy {
  return {
    suits: ({ width, height }) => width <= slotSide && height <= slotSide,
    create(side) {
      const columns = Math.floor(side / slotSide)
      const freed: Rect[] = []
      let used = 0
      return {
        allocate(size) {
          const reused = freed.pop()
          if (reused) return { x: reused.x, y: reused.y, ...size }
          if (used === columns * columns) return undefined
          const slot = used++
          return { x: (slot % columns) * slotSide, y: Math.floor(slot / columns) * slotSide, ...size }
        },
        free: (rect) => void freed.push(rect),
      }
    },
  }
}
