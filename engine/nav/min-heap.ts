/** A binary heap that gives back the item with the lowest priority first. */
export class MinHeap<T> {
  private readonly items: T[] = []
  private readonly priorities: number[] = []

  push(item: T, priority: number): void {
    let at = this.items.length
    for (let parent; at > 0 && this.priorities[(parent = (at - 1) >> 1)] > priority; at = parent) this.move(parent, at)
    this.items[at] = item
    this.priorities[at] = priority
  }

  pop(): T | undefined {
    const first = this.items[0]
    const last = this.items.pop()
    const priority = this.priorities.pop()!
    const size = this.items.length
    if (size === 0) return first
    let at = 0
    for (let child; (child = 2 * at + 1) < size; at = child) {
      if (child + 1 < size && this.priorities[child + 1] < this.priorities[child]) child++
      if (this.priorities[child] >= priority) break
      this.move(child, at)
    }
    this.items[at] = last!
    this.priorities[at] = priority
    return first
  }

  private move(from: number, to: number): void {
    this.items[to] = this.items[from]
    this.priorities[to] = this.priorities[from]
  }
}
