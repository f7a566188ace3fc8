import { FormatError } from '../../world/binary'

const MOST_LISTED = 10
const LONGEST_NAME = 200

/** What was left out or changed. A set, since many primitives may give the same warning. */
export type Warnings = Set<string>

export const damaged = (fault: string, cause?: unknown): FormatError =>
  new FormatError(`This model is damaged: ${fault}.`, { cause })

/** Names come from the file, so they are kept short and to one line. */
export const quoted = (name: string): string =>
  `"${name.slice(0, LONGEST_NAME).replace(/\p{Cc}/gu, ' ')}${name.length > LONGEST_NAME ? '…' : ''}"`

export function listed(names: string[]): string {
  const rest = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : ''
  return names.slice(0, MOST_LISTED).map(quoted).join(', ') + rest
}
