import type { AllocationStrategy, Allocator, Rect, Size } from './allocator'

interface Region extends Rect {
  parent?: Region
  halves?: [Region, Region]
  taken?: boolean
}

const isFree = ({ taken, halves }: Region): boolean => !taken && !halves

/** Cuts free space in two, again and again. When both halves of a cut are free they become one again. */
class RectangleAllocator implements Allocator {
  private readonly freeRegions: Set<Region>
  /** Sizes that found no room since the last free. A full atlas is asked often, and has many scraps to look through. */
  private refused: Size[] = []

  constructor(side: number) {
    this.freeRegions = new Set([{ x: 0, y: 0, width: side, height: side }])
  }

  allocate(size: Size): Rect | undefined {
    if (this.refused.some(({ width, height }) => size.width >= width && size.height >= height)) return undefined
    let region: Region | undefined
    for (const candidate of this.freeRegions) {
      const fits = candidate.width >= size.width && candidate.height >= size.height
      if (fits && (!region || candidate.width * candidate.height < region.width * region.height)) region = candidate
    }
    if (!region) return void this.refused.push(size)
    this.freeRegions.delete(region)
    while (region.width > size.width || region.height > size.height) region = this.cut(region, size)
    region.taken = true
    return region
  }

  free(rect: Rect): void {
    let region = rect as Region
    region.taken = false
    this.refused = []
    while (region.parent?.halves?.every(isFree)) {
      region = region.parent
      for (const half of region.halves!) this.freeRegions.delete(half)
      region.halves = undefined
    }
    this.freeRegions.add(region)
  }

  /** Cuts where that leaves the larger piece whole, and returns the other. */
  private cut(parent: Region, size: Size): Region {
    const { x, y, width, height } = parent
    const upright = (width - size.width) * height > (height - size.height) * width
    const [kept, spare] = upright
      ? [
          { x, y, width: size.width, height },
          { x: x + size.width, y, width: width - size.width, height },
        ]
      : [
          { x, y, width, height: size.height },
          { x, y: y + size.height, width, height: height - size.height },
        ]
    parent.halves = [
      { ...kept, parent },
      { ...spare, parent },
    ]
    this.freeRegions.add(parent.halves[1])
    return parent.halves[0]
  }
}

export const rectangleStrategy: AllocationStrategy = {
  suits: () => true,
  create: (side) => new RectangleAllocator(side),
}
