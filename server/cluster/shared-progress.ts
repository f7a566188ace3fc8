import type { Bus } from './bus'
import { SharedSignal } from './shared-signal'

const TELL_EVERY_MS = 200
const BELIEVED_FOR_MS = 3000

/** How far some work has got, on whichever node is asked. Without the bus, only the node that does it knows. */
export class SharedProgress<T> {
  private readonly own = new Map<string, () => T>()
  private readonly heard = new Map<string, { progress: T; expiry: NodeJS.Timeout }>()
  private readonly told: SharedSignal<{ key: string; progress?: T }>

  constructor(bus: Bus, topic: string) {
    this.told = new SharedSignal(bus, topic)
    this.told.elsewhere.listen(({ value: { key, progress } }) => {
      clearTimeout(this.heard.get(key)?.expiry)
      if (progress === undefined) return void this.heard.delete(key)
      this.heard.set(key, { progress, expiry: setTimeout(() => this.heard.delete(key), BELIEVED_FOR_MS).unref() })
    })
  }

  of(key: string): T | undefined {
    return this.own.get(key)?.() ?? this.heard.get(key)?.progress
  }

  /** `read` gives its progress for as long as `work` runs. */
  async during<Result>(key: string, read: () => T, work: () => Promise<Result>): Promise<Result> {
    const tell = (): void => this.told.emit({ key, progress: read() })
    const timer = setInterval(tell, TELL_EVERY_MS)
    this.own.set(key, read)
    tell()
    try {
      return await work()
    } finally {
      clearInterval(timer)
      this.own.delete(key)
      this.told.emit({ key })
    }
  }
}
