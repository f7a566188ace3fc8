import { PALETTE as P } from '../palette'
import type { Recipe } from '../shape/recipe'
import { group, repeat, type Shape } from '../shape/shape'
import { box, panel } from '../shape/solids'

/** A chequered cube in a colour that nothing else uses. */
export function placeholder(): Recipe {
  const side = repeat(4, (i) =>
    panel(0.5, 0.5, i % 3 ? P.magenta : P.ink).at((i % 2) / 2 - 0.25, -0.5, Math.floor(i / 2) / 2),
  )
  const plain = (): Shape => box(1, 1, 1, P.magenta)
  return {
    draw: (near) => (near ? group(side.around(4), side.pitch(-90).at(0, -0.5, 0.5)) : plain()),
    far: plain,
  }
}
