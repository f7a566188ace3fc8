import type { Bus } from '../cluster/bus'
import type { DraftRef } from './draft-log'

const PATIENCE_MS = 2000

export type Errand = { kind: 'flush' } | { kind: 'end-spells' } | { kind: 'evict'; reason: string }

const topicOf = ({ id, epoch }: DraftRef): string => `errands/${id}/${epoch}`
const answersTo = (node: string): string => `errands-done/${node}`

/**
 * Asks something of a draft's rooms on other nodes. One that cannot be reached is not waited for: all that it has called
 * saved is in the log already, and the rest arrives as an offline author's edits would.
 */
export class Errands {
  private readonly waiting = new Map<number, () => void>()
  private asked = 0

  constructor(private readonly bus: Bus) {
    bus.subscribe(answersTo(bus.nodeId), (message) => this.waiting.get(Number(Buffer.from(message).toString()))?.())
  }

  /** Resolves when each has done it. */
  async ask(draft: DraftRef, errand: Errand): Promise<void> {
    if (this.bus.state !== 'up') return
    const number = ++this.asked
    let timer: NodeJS.Timeout | undefined
    await new Promise<void>((resolve) => {
      let [answers, rooms] = [0, Infinity]
      const check = (): void => void (answers >= rooms && resolve())
      timer = setTimeout(resolve, PATIENCE_MS)
      this.waiting.set(number, () => (answers++, check()))
      void this.bus
        .publishCounted(topicOf(draft), Buffer.from(JSON.stringify({ number, errand })))
        .then((count) => ((rooms = count), check()))
    })
    clearTimeout(timer)
    this.waiting.delete(number)
  }

  /** Returns the function that stops serving. */
  serve(draft: DraftRef, run: (errand: Errand) => Promise<void>): () => void {
    return this.bus.subscribe(topicOf(draft), (message, node) => {
      const { number, errand } = JSON.parse(Buffer.from(message).toString()) as { number: number; errand: Errand }
      const answer = (): void => this.bus.publish(answersTo(node), Buffer.from(String(number)))
      run(errand).then(answer, answer)
    })
  }
}
