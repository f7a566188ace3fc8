import { createHmac, randomBytes } from 'node:crypto'
import { lookup, type LookupAddress } from 'node:dns'
import { request as httpRequest, STATUS_CODES } from 'node:http'
import { request as httpsRequest } from 'node:https'
import type { BlockList, LookupFunction } from 'node:net'
import { messageOf } from '../operator-error'
import { faultOfUrl, mayCall, privateAddress } from './addresses'

const SECRET_PREFIX = 'whsec_'
const TIMEOUT_MS = 10_000

export interface Message {
  id: string
  url: string
  secret: string
  body: string
}

export interface Outcome {
  /** `refused` will go no better another time. */
  result: 'delivered' | 'failed' | 'refused'
  text: string
}

class PrivateAddress extends Error {}

export const newWebhookSecret = (): string => SECRET_PREFIX + randomBytes(32).toString('base64')

/** As Standard Webhooks has it, so that its libraries can check a call. */
function signedHeaders({ id, secret, body }: Message): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000))
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64')
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': `v1,${signature}` }
}

/** The socket gets the very addresses that were judged, so a name cannot change its answer in between. */
function lookupWithin(allowed: BlockList): LookupFunction {
  return (host, options, answer) =>
    lookup(host, { ...options, all: true }, (error, all: LookupAddress[] = []) => {
      const fit = all.filter(({ address }) => mayCall(address, allowed))
      if (fit.length === 0) answer(error ?? new PrivateAddress(privateAddress(host)), [])
      else if (options.all) answer(null, fit)
      else answer(null, fit[0].address, fit[0].family)
    })
}

/** It follows no redirect, and reads nothing of the answer but its status. */
export async function send(message: Message, allowed: BlockList, timeoutMs = TIMEOUT_MS): Promise<Outcome> {
  const url = new URL(message.url)
  const fault = faultOfUrl(url, allowed)
  if (fault) return { result: 'refused', text: fault }
  const signal = AbortSignal.timeout(timeoutMs)
  const headers = { 'content-type': 'application/json', 'user-agent': 'Worldloom', ...signedHeaders(message) }
  const options = { method: 'POST', headers, signal, agent: false, lookup: lookupWithin(allowed) }
  try {
    const status = await new Promise<number>((resolve, reject) => {
      const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, options, (response) => {
        resolve(response.statusCode!)
        response.destroy()
      })
      request.on('close', () => reject(new Error('it hung up')))
      request.on('error', reject).end(message.body)
    })
    const text = `It answered ${status} ${STATUS_CODES[status] ?? ''}`.trim() + '.'
    return { result: status >= 200 && status < 300 ? 'delivered' : 'failed', text }
  } catch (error) {
    if (error instanceof PrivateAddress) return { result: 'refused', text: error.message }
    const cause = signal.aborted ? `it did not answer in ${timeoutMs / 1000} s` : messageOf(error)
    return { result: 'failed', text: `The call failed: ${cause}.` }
  }
}
