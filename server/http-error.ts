/** A refusal with a status and a sentence for whoever asked. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
    /** More members of the answer, for a script to read. */
    readonly members: Record<string, unknown> = {},
  ) {
    super(message)
  }
}
