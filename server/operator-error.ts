/** A fault that whoever runs the command can put right. It is shown as one line, with no stack. */
export class OperatorError extends Error {}

/** A failed connection to a name with several addresses has no message of its own. */
export function messageOf(error: unknown): string {
  if (error instanceof AggregateError && error.errors.length > 0) return messageOf(error.errors[0])
  return error instanceof Error ? error.message : String(error)
}

/** For the `catch` of a call that reads the file. */
export function cannotRead(file: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    throw new OperatorError(
      `Cannot read ${file}: ${error.code === 'ENOENT' ? 'there is no such file' : messageOf(error)}.`,
    )
  }
}
