import { FormatError } from '../world/binary'
import { quoted } from './descriptor-messages'

const MOST_NAMED = 6

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`

/** The first few, in quotes. */
export function someOf(names: Iterable<string>, most = MOST_NAMED): string {
  const all = [...new Set(names)]
  const more = all.length > most ? [`${(all.length - most).toLocaleString('en')} more`] : []
  return new Intl.ListFormat('en-GB').format([...all.slice(0, most).map(quoted), ...more])
}

/** Turns whatever a decoder throws into one clear line about its file. */
export async function decoding<T>(subject: string, decode: () => T | Promise<T>): Promise<T> {
  try {
    return await decode()
  } catch (cause) {
    throw cause instanceof FormatError ? cause : new FormatError(`${subject} is damaged or cut short.`, { cause })
  }
}
