/** Keeps what frames go on asking for, and lets the rest go. */
export class FrameCache<Key, Value> {
  private readonly entries = new Map<Key, { value: Value; lastUsed: number }>()
  private frame = 0

  constructor(private readonly keepForFrames: number) {}

  get(key: Key): Value | undefined {
    const entry = this.entries.get(key)
    if (entry) entry.lastUsed = this.frame
    return entry?.value
  }

  set(key: Key, value: Value): Value {
    this.entries.set(key, { value, lastUsed: this.frame })
    return value
  }

  clear(): void {
    this.entries.clear()
  }

  endFrame(): void {
    if (++this.frame % 10 !== 0) return
    for (const [key, { lastUsed }] of this.entries)
      if (this.frame - lastUsed > this.keepForFrames) this.entries.delete(key)
  }
}
