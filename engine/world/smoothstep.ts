import { clamp } from './coordinates'

export function smoothstep(from: number, to: number, value: number): number {
  const along = clamp((value - from) / (to - from), 0, 1)
  return along * along * (3 - 2 * along)
}
