import type { Line } from './dialogue'

/** How a line is come to. */
export interface LineFlow {
  /** The lines with a choice that leads to it. */
  from: string[]
  /** Whether some talk could get to it, whatever conditions stand in the way. */
  reached: boolean
  /** It is meant to open the talk, but this earlier line always does. */
  hiddenBy?: string
}

const alwaysOpens = ({ opens, when = [], effects = [] }: Line): boolean =>
  opens === true && when.length === 0 && effects.every(({ type }) => type !== 'take')

/** Takes one dialogue's lines, in order. */
export function flowOf(lines: readonly (readonly [id: string, line: Line])[]): Map<string, LineFlow> {
  const byId = new Map(lines)
  const flow = new Map(lines.map(([id]): [string, LineFlow] => [id, { from: [], reached: false }]))
  const linksOf = (id: string): Set<string> =>
    new Set(byId.get(id)!.choices?.flatMap(({ next }) => (next !== undefined && byId.has(next) ? next : [])))
  const reached = new Set<string>()
  let always: string | undefined
  for (const [id, line] of lines) {
    for (const next of linksOf(id)) flow.get(next)!.from.push(id)
    if (line.opens && always) flow.get(id)!.hiddenBy = always
    else if (line.opens) reached.add(id)
    if (alwaysOpens(line)) always ??= id
  }
  for (const id of reached) {
    flow.get(id)!.reached = true
    for (const next of linksOf(id)) reached.add(next)
  }
  return flow
}
