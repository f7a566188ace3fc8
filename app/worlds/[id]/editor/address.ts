import { isPlaced, type ObjectRef } from '@/engine/world/content'
import { orbitSchema, type Orbit } from '@/engine/world/orbit'

/** Past this many, a link would be too long for a chat. */
const MOST_LINKED = 100

export interface Place {
  orbit?: Orbit
  selection: ObjectRef[]
}

/** Such as `#view=64,64,2,0,40,30&scenery=a1,b2`: the target, then yaw, pitch and distance. */
export function hashOf({ orbit, selection }: Required<Place>): string {
  const { target, yaw, pitch, distance, topDown } = orbit
  const numbers = [...target, yaw % 360, pitch, distance].map((value) => Math.round(value * 100) / 100)
  const ids = new Map<string, string[]>()
  for (const { collection, id } of selection.slice(0, MOST_LINKED))
    ids.set(collection, [...(ids.get(collection) ?? []), id])
  const parts = [
    `view=${numbers.join()}`,
    ...(topDown ? ['top-down'] : []),
    ...[...ids].map(([name, list]) => `${name}=${list.join()}`),
  ]
  return `#${parts.join('&')}`
}

/** Whatever of it makes sense. */
export function placeOf(hash: string): Place {
  const parts = new URLSearchParams(hash.slice(1))
  const [x, y, z, yaw, pitch, distance] = parts.get('view')?.split(',').map(Number) ?? []
  return {
    orbit: orbitSchema.safeParse({
      target: [x, y, z],
      yaw,
      pitch,
      distance,
      ...(parts.has('top-down') && { topDown: true }),
    }).data,
    selection: [...parts].flatMap(([collection, ids]) =>
      isPlaced(collection) ? ids.split(',').map((id) => ({ collection, id })) : [],
    ),
  }
}
