import * as Y from 'yjs'
import { META } from './document'

type DecodedUpdate = ReturnType<typeof Y.decodeUpdate>
type Struct = DecodedUpdate['structs'][number]

/** Throws on a truncated or garbled update, which `Y.applyUpdate` would half apply first. */
export const decodeUpdate = (update: Uint8Array): DecodedUpdate => Y.decodeUpdate(update)

const endOf = (struct: Struct): number => struct.id.clock + struct.length
const stateOf = (doc: Y.Doc, client: number): number => Y.getState(doc.store, client)

function referencesOf(struct: Struct): Y.ID[] {
  if (!(struct instanceof Y.Item)) return []
  return [struct.origin, struct.rightOrigin, struct.parent].filter((id): id is Y.ID => id instanceof Y.ID)
}

/**
 * Plays through the order in which Yjs would integrate an update, without touching the document. Returns the structs
 * that would be new, in that order, or undefined if any of the update would be left waiting for something it lacks.
 */
function integrationOrder(doc: Y.Doc, { structs, ds }: DecodedUpdate): Struct[] | undefined {
  const queues = new Map<number, Struct[]>()
  for (const struct of structs.toReversed()) {
    if (struct instanceof Y.Skip || endOf(struct) <= stateOf(doc, struct.id.client)) continue
    const queue = queues.get(struct.id.client)
    if (queue) queue.push(struct)
    else queues.set(struct.id.client, [struct])
  }

  const reached = new Map<number, number>()
  const state = (client: number): number => reached.get(client) ?? stateOf(doc, client)
  const ready = (struct: Struct): boolean =>
    struct.id.clock <= state(struct.id.client) &&
    referencesOf(struct).every(({ client, clock }) => clock < state(client))

  const order: Struct[] = []
  for (let before = -1; order.length > before;) {
    before = order.length
    for (const [client, queue] of queues) {
      while (queue.length > 0 && ready(queue.at(-1)!)) {
        order.push(queue.pop()!)
        reached.set(client, endOf(order.at(-1)!))
      }
      if (queue.length === 0) queues.delete(client)
    }
  }
  if (queues.size > 0) return undefined
  for (const [client, ranges] of ds.clients)
    if (ranges.some(({ clock, len }) => clock + len > state(client))) return undefined
  return order
}

/** Whether the document has everything that the update builds on. */
export const canIntegrate = (doc: Y.Doc, update: Uint8Array): boolean =>
  integrationOrder(doc, decodeUpdate(update)) !== undefined

/** The rest of a struct that is partly known is joined to the known part, whatever it names as its neighbours. */
function neighboursOf(doc: Y.Doc, struct: Struct): Y.ID[] {
  const known = stateOf(doc, struct.id.client)
  return [...referencesOf(struct), ...(struct.id.clock < known ? [Y.createID(struct.id.client, known - 1)] : [])]
}

export type Verdict = 'ready' | 'incomplete' | 'writes-meta'

/** Judges a client's update before it is applied. */
export function judgeUpdate(doc: Y.Doc, update: DecodedUpdate): Verdict {
  const order = integrationOrder(doc, update)
  if (!order) return 'incomplete'

  const meta = doc.getMap(META)
  const inMeta = (id: Y.ID): boolean => {
    if (id.clock >= stateOf(doc, id.client)) return false
    const struct = Y.getItem(doc.store, id)
    return struct instanceof Y.Item && struct.parent === meta
  }
  // An item names its parent only when it has no neighbour to take it from.
  const writes = order.some(
    (struct) =>
      (struct instanceof Y.Item && (struct.parent as unknown) === META) || neighboursOf(doc, struct).some(inMeta),
  )
  const deletes = [...meta._map.values()].some((item) => !item.deleted && Y.isDeleted(update.ds, item.lastId))
  return writes || deletes ? 'writes-meta' : 'ready'
}
