import { createHash, randomBytes, timingSafeEqual } from 'node:crypto'
import type { Database } from '../database/database'

export const newSecret = (): string => randomBytes(32).toString('base64url')

/** Secrets are long and random, so a fast hash keeps them as safe as a slow one would. */
export const hashSecret = (secret: string): string => createHash('sha256').update(secret).digest('hex')

export function sameSecret(given: string, expected: string | undefined): boolean {
  return expected !== undefined && timingSafeEqual(Buffer.from(hashSecret(given)), Buffer.from(hashSecret(expected)))
}

/** Made at first use, and the same for every studio on this database. */
export async function storedSecret(db: Database, name: string): Promise<string> {
  await db.secret.createMany({ data: { name, value: newSecret() }, skipDuplicates: true })
  return (await db.secret.findUniqueOrThrow({ where: { name } })).value
}
