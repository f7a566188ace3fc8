import { parentPort, workerData } from 'node:worker_threads'
import { LimitError } from '../../engine/draft/limits'
import { FormatError } from '../../engine/world/binary'
import { openDatabase, type Database } from '../database/database'
import { TASKS, type TaskReply, type TaskRequest } from './tasks'

const db = openDatabase((workerData as { databaseUrl: string }).databaseUrl, 4)

async function run({ id, name, args }: TaskRequest): Promise<TaskReply> {
  try {
    const task = TASKS[name] as (db: Database, ...args: unknown[]) => Promise<unknown>
    return { id, result: await task(db, ...args) }
  } catch (error) {
    return { id, error: error as Error, badInput: error instanceof FormatError || error instanceof LimitError }
  }
}

parentPort!.on('message', (request: TaskRequest) => void run(request).then((reply) => parentPort!.postMessage(reply)))
