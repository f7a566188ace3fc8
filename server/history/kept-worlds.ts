import { keptWorlds, type KeptWorlds } from '../../engine/build/diff/find-changes'

const MOST_KEPT = 3
const KEPT_FOR_MS = 15 * 60_000

/** The objects of each world's last diff, the least recently used first. */
const idle = new Map<string, { kept: KeptWorlds; expiry: NodeJS.Timeout }>()

function take(worldId: string): KeptWorlds | undefined {
  const entry = idle.get(worldId)
  clearTimeout(entry?.expiry)
  idle.delete(worldId)
  return entry?.kept
}

/** They are taken out meanwhile, so that two diffs never share them, and one that fails leaves none half moved. */
export async function withKeptWorlds<T>(worldId: string, diff: (kept: KeptWorlds) => Promise<T>): Promise<T> {
  const kept = take(worldId) ?? keptWorlds()
  const result = await diff(kept)
  take(worldId)
  idle.set(worldId, { kept, expiry: setTimeout(() => take(worldId), KEPT_FOR_MS).unref() })
  if (idle.size > MOST_KEPT) take(idle.keys().next().value!)
  return result
}
