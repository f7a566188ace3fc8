import fc from 'fast-check'

/** Drawings of square grids, a quarter blocked. */
export function randomGrid(side: number): fc.Arbitrary<string> {
  const exactly = { minLength: side, maxLength: side }
  const row = fc.string({ unit: fc.constantFrom('.', '.', '.', '#'), ...exactly })
  return fc.array(row, exactly).map((rows) => rows.join('\n'))
}
