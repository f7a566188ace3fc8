import type { Colour, Shape } from './shape'
import { box, cone } from './solids'

// Far levels for compact things, in the form that a recipe's `far` takes.

export function farBox(width: number, depth: number, height: number): (colour: Colour) => Shape {
  return (colour) => box(width, depth, height + 0.3, colour).at(0, 0, -0.3)
}

export function farMound(width: number, depth: number, height: number): (colour: Colour) => Shape {
  return (colour) =>
    cone(5, 0.65, height * 1.3 + 0.2, colour)
      .scale(width, depth, 1)
      .at(0, 0, -0.2)
}
