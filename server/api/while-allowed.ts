import type { HttpBindings } from '@hono/node-server'
import type { Context } from 'hono'
import type { OpenSockets } from '../accounts/open-sockets'
import { watchAccess, type AccessWatch } from '../accounts/watch-access'

/** Refuses a request that is being kept waiting, or cuts its stream, as soon as its caller loses their access. */
export function whileAllowed<T>(
  sockets: OpenSockets,
  http: Context<{ Bindings: HttpBindings }>,
  watch: Omit<AccessWatch, 'onLoss'>,
  answer: Promise<T>,
): Promise<T> {
  const { outgoing } = http.env
  if (outgoing.destroyed) return answer
  return new Promise((resolve, reject) => {
    const onLoss: AccessWatch['onLoss'] = (refusal) => (outgoing.headersSent ? outgoing.destroy() : reject(refusal))
    outgoing.once('close', watchAccess(sockets, { ...watch, onLoss }))
    answer.then(resolve, reject)
  })
}
