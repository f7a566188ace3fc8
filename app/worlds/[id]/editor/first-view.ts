import { recall, remember } from '@/app/data/preferences'
import { playerStartsOf } from '@/engine/build/compile-gameplay'
import type { Draft } from '@/engine/draft/draft'
import { boxAround, chunksIn, clamp, clampToBox } from '@/engine/world/coordinates'
import { orbitSchema, type Orbit } from '@/engine/world/orbit'
import { heightAt } from '@/engine/world/terrain'

export const rememberView = (draftId: string, orbit: Orbit): void => remember(`view ${draftId}`, orbit)

/** Where the camera was left, or else over the player start. */
export async function firstView(draftId: string, { terrain, content }: Draft): Promise<Orbit> {
  const remembered = recall<Orbit>(`view ${draftId}`, (value) => orbitSchema.safeParse(value).success)
  if (remembered) return remembered
  const { bounds } = terrain
  const { x, y } = clampToBox(playerStartsOf(content, bounds)[0], bounds)
  await terrain.load(chunksIn(boxAround({ x, y }, 1)))
  const distance = clamp(Math.max(bounds.width, bounds.height) * 0.4, 20, 90)
  return { target: [x + 0.5, y + 0.5, heightAt(terrain, x, y) ?? 0], yaw: 0, pitch: 40, distance }
}
