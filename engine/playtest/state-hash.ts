import type { Simulation } from '../game/simulation'
import { hashBlob, type Hash } from '../world/blobs'

/** With more entities than this, hashing the whole state would hold up a tick. */
const MOST_HASHED_WHOLE = 200

/** Of a crowded game, only places, hit points and the count of random draws, which any other difference soon reaches. */
export function stateHash(simulation: Simulation): Hash {
  const { entities, tick, draws } = simulation.state
  if (entities.size <= MOST_HASHED_WHOLE) return simulation.hash()
  const numbers = [tick, draws]
  for (const { id, x, y, health } of entities.values()) numbers.push(id, x, y, health?.points ?? 0)
  return hashBlob(new TextEncoder().encode(numbers.join()))
}
