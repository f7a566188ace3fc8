import type { StudioNode } from './deployment'
import type { Pipe } from './tcp-proxy'

/** `before` keeps the commit from Postgres. `after` lets it through, and keeps the answer from the studio. */
export type Moment = 'before' | 'after'

/** A connection to Postgres, and whose it is. */
export interface Line {
  pipe: Pipe
  node: StudioNode
}

export interface Trap {
  /** It is stalled. */
  caught?: Line
}

interface SetTrap extends Trap {
  /** Gets the statements of a transaction that is about to commit. */
  fits(statements: string): boolean
  moment: Moment
  /** For `after`: what the answer must hold for the trap to close. */
  answer?: RegExp
}

/** ReadyForQuery, outside any transaction. */
const READY = 'Z\0\0\0\x05I'

/** Reads the statements that a client runs out of its side of Postgres's protocol. */
function statementReader(): (data: Buffer) => string[] {
  const prepared = new Map<string, string>()
  // The first message has no type, so it is given one.
  let rest = Buffer.from([0])
  return (data) => {
    const statements: string[] = []
    rest = Buffer.concat([rest, data])
    for (let end; rest.length >= 5 && rest.length >= (end = 1 + rest.readUInt32BE(1)); rest = rest.subarray(end)) {
      const type = String.fromCharCode(rest[0])
      // A Bind's two names come first, and its values may be megabytes.
      const [first, second] = rest.toString('latin1', 5, type === 'B' ? Math.min(end, 256) : end).split('\0', 2)
      if (type === 'Q') statements.push(first)
      if (type === 'P') prepared.set(first, second)
      if (type === 'B') statements.push(prepared.get(second)!)
    }
    return statements
  }
}

/** Listens in between the studio and Postgres, and can stop a chosen transaction on either side of its commit. */
export class CommitTraps {
  private trap?: SetTrap

  /** It catches one transaction. */
  set(fits: SetTrap['fits'], moment: Moment, answer?: RegExp): Trap {
    this.trap = { fits, moment, answer }
    return this.trap
  }

  follow(line: Line): void {
    const read = statementReader()
    let transaction: string | undefined
    line.pipe.onRequest = (data) => {
      for (const statement of read(data)) {
        const open = transaction !== undefined || /^\s*BEGIN/.test(statement)
        const statements = (transaction ?? '') + statement
        const ends = !open || /\b(COMMIT|ROLLBACK);?\s*$/.test(statement)
        transaction = ends ? undefined : statements
        if (ends && statement !== 'ROLLBACK' && this.trap?.fits(statements)) this.spring(this.trap, line)
      }
    }
  }

  private spring(trap: SetTrap, line: Line): void {
    const { pipe } = line
    const close = (): void => {
      this.trap = undefined
      trap.caught = line
      pipe.stall()
    }
    if (trap.moment === 'before') return close()
    // It stays set meanwhile: this may not be the answer that it is after, and another node's may be.
    pipe.stall(pipe.client)
    let answer = ''
    pipe.onAnswer = (data) => {
      if (!(answer += data.toString('latin1')).endsWith(READY)) return
      pipe.onAnswer = undefined
      if (this.trap === trap && (trap.answer?.test(answer) ?? true)) close()
      else pipe.resume()
    }
  }
}
