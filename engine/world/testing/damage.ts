import fc from 'fast-check'
import { expect, onTestFinished, vi } from 'vitest'
import { FormatError } from '../binary'
import { seededRandom } from '../random'
import { damagedBytes, damagedText, damagedValue } from './damaged'

type ErrorClass = abstract new (...args: never[]) => Error

export interface DamageOptions {
  runs?: number
  /** The decoder's own error. `FormatError` unless given. */
  refusal?: ErrorClass
}

/** What the runtime says when code has tripped. Wrapped in the decoder's own error, it is no clearer. */
const TRIPPED =
  /Cannot (read|set|destructure|convert)|is not (a function|iterable)|Invalid (typed )?array length|allocation failed|call stack|outside the bounds|out of bounds|\[object /
const GIANT_BYTES = 256 * 2 ** 20
/** To search further than the suite does: `DAMAGE_RUNS=5000 DAMAGE_SEED=7`. */
const { DAMAGE_RUNS, DAMAGE_SEED } = process.env

/** Each of `inputs` must be read, or refused in one clear line, and must not cause a giant allocation. */
export async function expectToSurvive<T>(
  inputs: fc.Arbitrary<T>,
  read: (input: T) => unknown,
  { runs = 300, refusal }: DamageOptions = {},
): Promise<void> {
  const survives = (input: T): Promise<void> => expectReadOrRefused(() => read(input), refusal)
  await fc.assert(fc.asyncProperty(inputs, survives), {
    seed: Number(DAMAGE_SEED ?? 1),
    numRuns: Number(DAMAGE_RUNS ?? runs),
    unbiased: true,
    endOnFailure: true,
  })
}

export function expectToSurviveDamage(
  bytes: Uint8Array,
  read: (bytes: Uint8Array) => unknown,
  options?: DamageOptions,
): Promise<void> {
  return expectToSurvive(damagedBytes(bytes), read, options)
}

export function expectTextToSurviveDamage(
  text: string,
  read: (text: string) => unknown,
  options?: DamageOptions,
): Promise<void> {
  return expectToSurvive(damagedText(text), read, options)
}

export function expectValueToSurviveDamage(
  value: unknown,
  read: (value: unknown) => unknown,
  options?: DamageOptions,
): Promise<void> {
  return expectToSurvive(damagedValue(value), read, options)
}

export async function expectReadOrRefused(read: () => unknown, refusal: ErrorClass = FormatError): Promise<void> {
  const before = process.memoryUsage().arrayBuffers
  try {
    await read()
  } catch (error) {
    const tripped = error instanceof TypeError || error instanceof RangeError
    if (tripped || !(error instanceof refusal) || TRIPPED.test(error.message)) throw error
    expect(error.message).not.toContain('\n')
    expect(error.message.length).toBeLessThan(2000)
  }
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(GIANT_BYTES)
}

/** The message of the FormatError that a promise must reject with. */
export async function refusalOf(attempt: Promise<unknown>): Promise<string> {
  const error = await attempt.catch((error: unknown) => error)
  expect(error).toBeInstanceOf(FormatError)
  return (error as FormatError).message
}

/** Until the test ends, random ids are the same in every run, and so is what damage does to whatever holds them. */
export function seedIds(): void {
  const random = seededRandom(1)
  const spy = vi.spyOn(crypto, 'getRandomValues').mockImplementation((array) => {
    const bytes = new Uint8Array(array!.buffer, array!.byteOffset, array!.byteLength)
    bytes.set(bytes.map(() => random() * 256))
    return array
  })
  onTestFinished(() => spy.mockRestore())
}
