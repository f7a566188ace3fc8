import { smoothstep } from '../world/smoothstep'

/** How hard a brush works, from its centre (0) to its rim (1). Each only ever falls. */
export const FALLOFFS = {
  smooth: (outward) => 1 - smoothstep(0, 1, outward),
  linear: (outward) => 1 - outward,
  round: (outward) => Math.sqrt(1 - outward * outward),
  pointed: (outward) => (1 - outward) ** 2,
  // A sheer rim would show every tile as a tooth.
  hard: (outward) => 1 - smoothstep(0.85, 1, outward),
} satisfies Record<string, (outward: number) => number>

export type Falloff = keyof typeof FALLOFFS

/** How far out, from 0 to 1, a falloff comes down to that weight. */
export function outwardAt(falloff: Falloff, weight: number): number {
  let outward = 0
  for (let step = 0.5; step > 0.001; step /= 2) if (FALLOFFS[falloff](outward + step) >= weight) outward += step
  return outward
}
