import fc from 'fast-check'
import { expect } from 'vitest'
import { FormatError } from '../../world/binary'

/** Cuts and overwrites bytes. Whatever is left must be read, or refused in one line. */
export async function expectToSurviveDamage(bytes: Uint8Array, read: (bytes: Uint8Array) => unknown, numRuns = 300) {
  const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 4 })
  const length = fc.oneof({ weight: 4, arbitrary: fc.constant(bytes.length) }, fc.nat(bytes.length))
  await fc.assert(
    fc.asyncProperty(changes, length, (changes, length) => {
      const copy = new Uint8Array(bytes)
      for (const [at, value] of changes) copy[at] = value
      return expectReadOrRefused(() => read(copy.slice(0, length)))
    }),
    { seed: 1, numRuns, unbiased: true },
  )
}

export async function expectReadOrRefused(read: () => unknown): Promise<void> {
  try {
    await read()
  } catch (error) {
    if (!(error instanceof FormatError)) throw error
    expect(error.message).not.toContain('\n')
  }
}

/** The message of the FormatError that a promise must reject with. */
export async function refusalOf(attempt: Promise<unknown>): Promise<string> {
  const error = await attempt.catch((error: unknown) => error)
  expect(error).toBeInstanceOf(FormatError)
  return (error as FormatError).message
}
