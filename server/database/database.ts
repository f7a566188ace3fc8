import { setFlagsFromString } from 'node:v8'
import { PrismaPg } from '@prisma/adapter-pg'
import { PrismaClient, type Prisma } from './generated/client'
import { poolOptions } from './pool'

export type Database = PrismaClient
/** The database, or a transaction on it. */
export type Queries = Prisma.TransactionClient

// Prisma compiles queries in WebAssembly, which V8 would spend a second optimising at every start. Code that stays hot still is.
setFlagsFromString('--wasm-tiering-budget=200000000')

export function openDatabase(url: string, connections: number): Database {
  const adapter = new PrismaPg(poolOptions(url, connections))
  return new PrismaClient({ adapter, transactionOptions: { maxWait: 10_000, timeout: 120_000 } })
}
