export interface Size {
  width: number
  height: number
}

export interface Rect extends Size {
  x: number
  y: number
}

/** Hands out the space of one square atlas. */
export interface Allocator {
  allocate(size: Size): Rect | undefined
  /** Takes the very object that `allocate` gave. */
  free(rect: Rect): void
}

/** One way of dividing an atlas. A group of textures goes to the first strategy that suits all of them. */
export interface AllocationStrategy {
  suits(size: Size): boolean
  create(side: number): Allocator
}
