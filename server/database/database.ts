import { PrismaPg } from '@prisma/adapter-pg'
import { PrismaClient, type Prisma } from './generated/client'

export type Database = PrismaClient
/** The database, or a transaction on it. */
export type Queries = Prisma.TransactionClient

export function openDatabase(url: string, connections: number): Database {
  const adapter = new PrismaPg({ connectionString: url, max: connections, connectionTimeoutMillis: 10_000 })
  return new PrismaClient({ adapter, transactionOptions: { maxWait: 10_000, timeout: 120_000 } })
}
