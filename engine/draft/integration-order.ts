import * as Y from 'yjs'
import { endOf, type Struct } from './decode-update'

export const stateOf = (doc: Y.Doc, client: number): number => Y.getState(doc.store, client)

function referencesOf(struct: Struct): Y.ID[] {
  if (!(struct instanceof Y.Item)) return []
  return [struct.origin, struct.rightOrigin, struct.parent].filter((id): id is Y.ID => id instanceof Y.ID)
}

/**
 * Plays through the order in which Yjs would integrate an update, without touching the document. Returns the structs
 * that would be new, in that order, or undefined if any of the update would be left waiting for something it lacks.
 */
export function integrationOrder(doc: Y.Doc, { structs, ds }: ReturnType<typeof Y.decodeUpdate>): Struct[] | undefined {
  const queues = new Map<number, Struct[]>()
  for (const struct of structs.toReversed()) {
    if (struct instanceof Y.Skip || endOf(struct) <= stateOf(doc, struct.id.client)) continue
    const queue = queues.get(struct.id.client)
    if (queue) queue.push(struct)
    else queues.set(struct.id.client, [struct])
  }

  const reached = new Map<number, number>()
  const state = (client: number): number => reached.get(client) ?? stateOf(doc, client)
  const lacks = ({ client, clock }: Y.ID): boolean => clock >= state(client)

  const order: Struct[] = []
  for (const queue of queues.values()) {
    // Each is needed by the one before it. A chain through more clients than there are is a ring.
    const wanted = queue.length > 0 ? [Y.createID(queue[0].id.client, endOf(queue[0]) - 1)] : []
    while (wanted.length > 0) {
      const goal = wanted.at(-1)!
      if (!lacks(goal)) {
        wanted.pop()
        continue
      }
      const next = queues.get(goal.client)?.at(-1)
      if (!next || next.id.clock > state(goal.client) || wanted.length > queues.size) return undefined
      const missing = referencesOf(next).find(lacks)
      if (missing) wanted.push(missing)
      else {
        order.push(queues.get(goal.client)!.pop()!)
        reached.set(goal.client, endOf(next))
      }
    }
  }
  for (const [client, ranges] of ds.clients)
    if (ranges.some(({ clock, len }) => clock + len > state(client))) return undefined
  return order
}
