import type { Ground } from '../../world/catalog'
import type { Three } from './overlap'

export type Grounds = ReadonlyMap<string, Ground>

/**
 * Tiles hold codes, and two drafts may give one code to different grounds, or different codes to one. All is merged in
 * our codes, since our authors may be painting with them at this moment.
 */
export interface GroundCodes {
  byId: ReadonlyMap<string, number>
  /** For each side, the codes that must be read as others. */
  recode: Three<ReadonlyMap<number, number>>
}

const sorted = (grounds: Grounds): [string, Ground][] => [...grounds].sort(([a], [b]) => (a < b ? -1 : 1))

export function unifyCodes(grounds: Three<Grounds>): GroundCodes {
  const byId = new Map([...grounds.ours].map(([id, { code }]) => [id, code]))
  const taken = new Set(byId.values())
  const known = new Set(Object.values(grounds).flatMap((side) => [...side.values()].map(({ code }) => code)))
  function spareAfter(code: number): number {
    while (known.has(code)) code = (code + 1) & 0xffff
    known.add(code)
    return code
  }

  function recodeOf(side: Grounds): Map<number, number> {
    const readAs = new Map<number, number>()
    for (const [id, { code }] of sorted(side)) {
      // Two that share a code on one side go on sharing.
      if (!byId.has(id)) byId.set(id, readAs.get(code) ?? (taken.has(code) ? spareAfter(code) : code))
      taken.add(byId.get(id)!)
      if (!readAs.has(code)) readAs.set(code, byId.get(id)!)
    }
    return new Map([...readAs].filter(([from, to]) => from !== to))
  }
  return { byId, recode: { ours: new Map(), theirs: recodeOf(grounds.theirs), base: recodeOf(grounds.base) } }
}
