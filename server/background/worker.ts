import { parentPort, workerData } from 'node:worker_threads'
import { LimitError } from '../../engine/draft/limits'
import { FormatError } from '../../engine/world/binary'
import { openDatabase, type Database } from '../database/database'
import { UPKEEP_TASKS } from '../sync/upkeep-tasks'
import type { TaskReply, TaskRequest } from './tasks'

const db = openDatabase((workerData as { databaseUrl: string }).databaseUrl, 4)

async function run({ id, name, args }: TaskRequest): Promise<TaskReply> {
  try {
    // A thread that only bakes is spared loading the rest.
    const tasks: Record<string, unknown> = name in UPKEEP_TASKS ? UPKEEP_TASKS : (await import('./tasks')).TASKS
    const task = tasks[name] as (db: Database, ...args: unknown[]) => Promise<unknown>
    return { id, result: await task(db, ...args) }
  } catch (error) {
    return { id, error: error as Error, badInput: error instanceof FormatError || error instanceof LimitError }
  }
}

parentPort!.on('message', (request: TaskRequest) => void run(request).then((reply) => parentPort!.postMessage(reply)))
