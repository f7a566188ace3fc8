import { STATUS_CODES } from 'node:http'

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

export function problem(status: number, detail: string, members?: Record<string, unknown>): Response {
  const headers = { 'content-type': 'application/problem+json' }
  return new Response(JSON.stringify({ title: STATUS_CODES[status], status, detail, ...members }), { status, headers })
}
