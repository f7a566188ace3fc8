import { useState } from 'react'
import { sameData } from '@/engine/world/same-data'

interface Keyed {
  rows: readonly unknown[]
  keys: number[]
  last: number
}

/** A row that is unchanged keeps its key wherever it has gone. If as many are new as have gone, those were edited. */
export function matchRows(before: Keyed, rows: readonly unknown[]): Keyed {
  const free = new Set(before.rows.keys())
  const stayed = rows.map((row, index) => sameData(row, before.rows[index]) && free.delete(index))
  const found = rows.map((row, index) => {
    const was = stayed[index] ? index : [...free].find((other) => sameData(row, before.rows[other]))
    if (was !== undefined) free.delete(was)
    return was
  })
  const edited = rows.length === before.rows.length ? [...free] : []
  let { last } = before
  const keys = found.map((was) => before.keys[was ?? edited.shift() ?? -1] ?? ++last)
  return { rows, keys, last }
}

/** Keys for rows that have no ids, so that what is being typed stays with its row when someone else changes the list. */
export function useRowKeys(rows: readonly unknown[]): number[] {
  const [keyed, setKeyed] = useState(() => matchRows({ rows: [], keys: [], last: 0 }, rows))
  if (sameData(keyed.rows, rows)) return keyed.keys
  const next = matchRows(keyed, rows)
  setKeyed(next)
  return next.keys
}
