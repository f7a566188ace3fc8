import { z } from 'zod'
import { forget, recall, remember } from '../data/preferences'
import type { ThreadApi } from './thread-api'

/** Its id goes with it, so that sending it again after a lost answer says nothing twice. */
const keptSchema = z.object({ id: z.string(), text: z.string() })
export type Kept = z.infer<typeof keptSchema>

/** For where the browser's storage is off or full. */
const inMemory = new Map<string, Kept>()

/** What has been typed in one place and not yet sent. It outlasts its field, and the page. */
export class KeptText {
  private readonly name: string

  constructor({ user, worldId }: ThreadApi, place: string) {
    this.name = `unsent ${user.id} ${worldId} ${place}`
  }

  read(): Kept | undefined {
    return inMemory.get(this.name) ?? recall(this.name, (value) => keptSchema.safeParse(value).success)
  }

  write(kept: Kept): void {
    if (!kept.text.trim()) return this.clear()
    inMemory.set(this.name, kept)
    remember(this.name, kept)
  }

  clear(): void {
    inMemory.delete(this.name)
    forget(this.name)
  }
}
