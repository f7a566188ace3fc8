import { PrismaPg } from '@prisma/adapter-pg'
import { PrismaClient, type Prisma } from './generated/client'
import { poolOptions } from './pool'

export type Database = PrismaClient
/** The database, or a transaction on it. */
export type Queries = Prisma.TransactionClient

export function openDatabase(url: string, connections: number): Database {
  const adapter = new PrismaPg(poolOptions(url, connections))
  return new PrismaClient({ adapter, transactionOptions: { maxWait: 10_000, timeout: 120_000 } })
}
