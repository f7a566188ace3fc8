import * as Y from 'yjs'
import { FormatError } from '../world/binary'
import { damagedUpdate, decodeUpdate, endOf, type DecodedUpdate, type Struct } from './decode-update'
import { META } from './document'
import { isForeign, isTerrainWork, Size, sizeOf, wearRefusal } from './draft-size'
import { integrationOrder, stateOf } from './integration-order'
import { DRAFT_LIMITS, inFigures, LimitError, UPDATE_LIMITS } from './limits'
import { placeOf, type Place } from './place'

/** Whether the update is sound, and the document has everything that it builds on. */
export function canIntegrate(doc: Y.Doc, update: Uint8Array): boolean {
  try {
    const order = integrationOrder(doc, decodeUpdate(update))
    return order !== undefined && placesOf(doc, order) !== undefined
  } catch (error) {
    if (error instanceof FormatError || error instanceof LimitError) return false
    throw error
  }
}

const samePlace = (a: Place, b: Place): boolean => a.root === b.root && a.key === b.key && a.depth === b.depth

/** Where each new item would go. One that builds on what Yjs has collected goes nowhere. Undefined if any touches meta. */
function placesOf(doc: Y.Doc, order: Struct[]): Map<Y.Item, Place> | undefined {
  const places = new Map<Y.Item, Place>()
  const added = new Map<number, Struct[]>()
  const placeAt = (id: Y.ID): Place | undefined => {
    if (id.clock < stateOf(doc, id.client)) {
      const struct = Y.getItem(doc.store, id)
      return struct instanceof Y.Item ? placeOf(struct) : undefined
    }
    const structs = added.get(id.client) as Y.Item[]
    return places.get(structs[Y.findIndexSS(structs, id.clock)])
  }

  /** An item names its parent only when it has no neighbour to take it from. */
  function claimedBy({ origin, rightOrigin, parent, parentSub: key }: Y.Item): (Place | undefined)[] {
    if (typeof parent === 'string') return [{ root: parent, key, depth: 0 }]
    if (!(parent instanceof Y.ID)) return [origin, rightOrigin].flatMap((id) => (id ? [placeAt(id)] : []))
    const outer = placeAt(parent)
    return [outer && { root: outer.root, key, depth: outer.depth + 1 }]
  }

  for (const struct of order) {
    const { client, clock } = struct.id
    const known = stateOf(doc, client)
    const claims = struct instanceof Y.Item ? claimedBy(struct) : [undefined]
    // The rest of a struct that is partly known is joined to the known part, whatever it names as its neighbours.
    const joined = clock < known ? placeAt(Y.createID(client, known - 1)) : undefined
    if (joined) claims.push(joined)
    if (claims.some((claim) => claim?.root === META)) return undefined
    const [place] = claims
    if (place && !claims.includes(undefined)) {
      if (!claims.every((claim) => samePlace(claim!, place))) throw damagedUpdate()
      places.set(struct as Y.Item, place)
    }
    if (!added.get(client)?.push(struct)) added.set(client, [struct])
  }
  if (added.size > UPDATE_LIMITS.newClients)
    throw new LimitError(`An edit may come from ${inFigures(UPDATE_LIMITS.newClients)} Yjs clients at most.`)
  return places
}

/** Takes from `growth` all that the update would delete, which includes the values that it overwrites. */
function subtractDeleted(doc: Y.Doc, { ds }: DecodedUpdate, growth: Size): void {
  for (const [client, ranges] of ds.clients) {
    const structs = doc.store.clients.get(client) ?? []
    for (const { clock, len } of ranges) {
      if (clock >= stateOf(doc, client)) break
      for (let at = Y.findIndexSS(structs, clock); at < structs.length && endOf(structs[at]) <= clock + len; at++) {
        const struct = structs[at]
        if (struct instanceof Y.Item && !struct.deleted && struct.id.clock >= clock)
          growth.addItem(placeOf(struct), struct, -1)
      }
    }
  }
}

function roomRefusal(doc: Y.Doc, update: DecodedUpdate, places: Map<Y.Item, Place>): string | undefined {
  let growth: Size | undefined
  for (const [item, place] of places) {
    if (place.depth > DRAFT_LIMITS.depth) return `Shared types may be ${DRAFT_LIMITS.depth} levels deep at most.`
    if (!isTerrainWork(place, item)) (growth ??= new Size()).addItem(place, item)
  }
  if (!growth) return undefined
  const refusal = (): string | undefined => sizeOf(doc).refusalOf(growth) ?? wearRefusal(doc, growth)
  // What it frees is worked out only where that matters.
  if (!refusal()) return undefined
  subtractDeleted(doc, update, growth)
  return refusal()
}

/** Yjs makes a root for each that an update names, even in a part that it has already. */
function rootsRefusal(doc: Y.Doc, { structs }: DecodedUpdate): string | undefined {
  const named = new Set<string>()
  for (const struct of structs) {
    const parent: unknown = struct instanceof Y.Item && struct.parent
    if (typeof parent === 'string' && !doc.share.has(parent) && isForeign(parent)) named.add(parent)
  }
  if (named.size === 0) return undefined
  const { foreignRoots, rootName } = DRAFT_LIMITS
  const fits = named.size + [...doc.share.keys()].filter(isForeign).length <= foreignRoots
  return fits && [...named].every(({ length }) => length <= rootName)
    ? undefined
    : `A draft holds ${foreignRoots} root types beside its own at most, with names of ${rootName} characters at most.`
}

export type Verdict = 'ready' | 'incomplete' | 'writes-meta'

/** Judges a client's update before it is applied. Throws if it is damaged, or if the draft has no room for it. */
export function judgeUpdate(doc: Y.Doc, update: DecodedUpdate): Verdict {
  const order = integrationOrder(doc, update)
  if (!order) return 'incomplete'
  const places = placesOf(doc, order)
  if (!places) return 'writes-meta'
  if (update.ds.clients.size > 0)
    for (const item of doc.getMap(META)._map.values())
      if (!item.deleted && Y.isDeleted(update.ds, item.lastId)) return 'writes-meta'
  const refusal = rootsRefusal(doc, update) ?? roomRefusal(doc, update, places)
  if (refusal) throw new LimitError(refusal)
  return 'ready'
}
