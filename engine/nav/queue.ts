/** A copy with twice the room. */
export function doubled<T extends Int32Array | Float64Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length)
  larger.set(array)
  return larger
}

/** A binary heap of whole numbers, which gives back the one with the lowest priority first. */
export class Queue {
  size = 0
  private items = new Int32Array(64)
  private priorities = new Float64Array(64)

  get lowestPriority(): number {
    return this.size > 0 ? this.priorities[0] : Infinity
  }

  push(item: number, priority: number): void {
    if (this.size === this.items.length) {
      this.items = doubled(this.items)
      this.priorities = doubled(this.priorities)
    }
    this.raise(this.size++, item, priority)
  }

  /** The gap sinks to the bottom before the last item fills it, which saves a hard-to-predict branch at each level. */
  pop(): number {
    const { items, priorities } = this
    const first = items[0]
    const size = --this.size
    let at = 0
    for (let child = 1; child < size; child = 2 * at + 1) {
      child += +(priorities[child + 1] < priorities[child])
      items[at] = items[child]
      priorities[at] = priorities[child]
      at = child
    }
    if (at < size) this.raise(at, items[size], priorities[size])
    return first
  }

  private raise(from: number, item: number, priority: number): void {
    const { items, priorities } = this
    let at = from
    for (let parent; at > 0 && priorities[(parent = (at - 1) >> 1)] > priority; at = parent) {
      items[at] = items[parent]
      priorities[at] = priorities[parent]
    }
    items[at] = item
    priorities[at] = priority
  }
}
