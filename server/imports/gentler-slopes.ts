import type { Choice } from '../../engine/formats/world-format'

/** Mean metres of rise from one corner to the next. */
const TOO_STEEP = 0.6
const GENTLE = 0.2

/** Real land at a tile to a sample is mostly cliffs, high in the air. These options bring it down, and keep any sea. */
export function gentlerSlopes(
  { rise, lowest }: { rise: number; lowest: number },
  { heightScale = 1, heightOffset = 0 }: { heightScale?: number; heightOffset?: number },
): Choice | undefined {
  if (rise <= TOO_STEEP) return undefined
  const scale = Number(((heightScale * GENTLE) / rise).toPrecision(2))
  const offset = ((heightOffset - Math.max(0, lowest)) * scale) / heightScale
  return {
    label: 'Mostly cliffs. Scale it down to walk on',
    options: { heightScale: scale, heightOffset: Math.ceil(offset * 10) / 10 + 0 },
  }
}
