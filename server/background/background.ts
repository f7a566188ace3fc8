import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { HttpError } from '../http-error'
import { PACKAGE_ROOT } from '../package-root'
import type { TaskArguments, TaskName, TaskReply, TaskRequest, TASKS } from './tasks'
import { Turns } from './turns'

export type Runner = Pick<Background, 'run' | 'for'>

/** Runs `TASKS` on a worker thread, which starts at first need and again after a crash. */
export class Background {
  private worker?: Worker
  private stopped = false
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>()
  private readonly turns = new Turns()
  private lastId = 0

  constructor(private readonly databaseUrl: string) {}

  run<Name extends TaskName>(name: Name, ...args: TaskArguments<Name>): ReturnType<(typeof TASKS)[Name]> {
    if (this.stopped) return Promise.reject(new HttpError(503, 'The studio is stopping.')) as never
    const request: TaskRequest = { id: ++this.lastId, name, args }
    ;(this.worker ??= this.start()).postMessage(request)
    const result = new Promise((resolve, reject) => this.waiting.set(request.id, { resolve, reject }))
    return result as ReturnType<(typeof TASKS)[Name]>
  }

  /** The same, for work that someone has asked for, which takes turns with what others ask for. */
  for(asker: string): Runner {
    const run = (name: TaskName, ...args: never): Promise<unknown> =>
      this.turns.take<unknown>(asker, () => this.run(name, ...args))
    return { run: run as Runner['run'], for: (other) => this.for(other) }
  }

  async stop(): Promise<void> {
    this.stopped = true
    await this.worker?.terminate()
  }

  private start(): Worker {
    const worker = new Worker(join(PACKAGE_ROOT, 'dist', 'worker.js'), {
      workerData: { databaseUrl: this.databaseUrl },
    })
    let failure = new Error('The background worker stopped.')
    worker.on('message', (reply: TaskReply) => {
      const caller = this.waiting.get(reply.id)!
      this.waiting.delete(reply.id)
      if ('result' in reply) caller.resolve(reply.result)
      else caller.reject(reply.badInput ? new HttpError(422, reply.error.message) : reply.error)
    })
    worker.on('error', (error) => (failure = error))
    worker.on('exit', () => {
      this.worker = undefined
      for (const caller of this.waiting.values()) caller.reject(failure)
      this.waiting.clear()
    })
    return worker
  }
}
