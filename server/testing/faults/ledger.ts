/** Each raise lifts one corner of this square by a metre, so one that is lost or doubled shows as a wrong height. */
export const LEDGER_SIDE = 256
/** East of the square is room for strokes that only fill the log. */
export const WORLD = { width: LEDGER_SIDE + 128, height: LEDGER_SIDE }

export type Entry = { author: string; saved?: boolean } & (
  | { corner: number }
  /** Where the object stands after this edit. With no `x`, it is removed. */
  | { object: string; x?: number }
)

/** A draft's content, as far as the ledger speaks of it. */
export interface Found {
  /** In millimetres, a row at a time, over the whole world. */
  heights: Int32Array
  /** The `x` of each. */
  objects: Map<string, number>
}

/** Every edit that was made, in order, and whether its author was told that it is saved. */
export class Ledger {
  readonly entries: Entry[] = []
  private raises = 0

  nextCorner(): number {
    return this.raises++ % LEDGER_SIDE ** 2
  }

  saved(): Set<Entry> {
    return new Set(this.entries.filter(({ saved }) => saved))
  }

  /** What is wrong with `found`, which must hold each of `saved` once, and may hold any other edit once. */
  check(found: Found, saved: Set<Entry>): string[] {
    const [least, most] = [new Int32Array(LEDGER_SIDE ** 2), new Int32Array(LEDGER_SIDE ** 2)]
    const places = new Map<string, { author: string; allowed: (number | undefined)[] }>()
    for (const entry of this.entries)
      if ('corner' in entry) {
        most[entry.corner] += 1000
        if (saved.has(entry)) least[entry.corner] += 1000
      } else {
        const earlier = saved.has(entry) ? [] : (places.get(entry.object)?.allowed ?? [undefined])
        places.set(entry.object, { author: entry.author, allowed: [...earlier, entry.x] })
      }

    const faults: string[] = []
    for (let corner = 0; corner < least.length; corner++) {
      const [x, y] = [corner % LEDGER_SIDE, Math.floor(corner / LEDGER_SIDE)]
      const height = found.heights[y * WORLD.width + x]
      if (height < least[corner]) faults.push(`the saved raise at (${x}, ${y}) is lost`)
      else if (height > most[corner] || height % 1000 !== 0)
        faults.push(`(${x}, ${y}) is ${height / 1000} m high, and was raised by ${most[corner] / 1000}`)
    }
    for (const [id, { author, allowed }] of places)
      if (!allowed.includes(found.objects.get(id))) faults.push(`${author}’s saved edit of object ${id} is lost`)
    for (const id of found.objects.keys()) if (!places.has(id)) faults.push(`nobody placed object ${id}`)
    return faults
  }
}
