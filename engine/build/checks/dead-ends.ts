import type { Content } from '../../world/content'
import type { Choice, Line } from '../../world/play/dialogue'
import { flowOf } from '../../world/play/dialogue-flow'
import { clausesOf } from '../../world/play/mentions'
import { overWorld, type Check } from './check'
import { spokenDialogues } from './in-play'
import type { Finding, Severity } from './problem'
import { aboutLine, compareText, excerpt, removal } from './subjects'

type Lines = [id: string, line: Line][]

/** The lines from which some run of choices ends the talk. */
function linesWithWayOut(lines: Lines): Set<string> {
  const [ids, flow] = [new Set(lines.map(([id]) => id)), flowOf(lines)]
  const ends = ({ choices = [] }: Line): boolean =>
    choices.length === 0 || choices.some(({ next }) => !ids.has(next ?? ''))
  const found = new Set(lines.filter(([, line]) => ends(line)).map(([id]) => id))
  for (const id of found) for (const earlier of flow.get(id)!.from) found.add(earlier)
  return found
}

function* faultsOfLines(
  world: Pick<Content, 'lines' | 'dialogues'>,
  lines: Lines,
  broken: Severity,
  flagsSet: ReadonlySet<string>,
): Generator<Finding> {
  const [flow, withWayOut] = [flowOf(lines), linesWithWayOut(lines)]
  const leadsNowhere = ({ next }: Choice): boolean => next !== undefined && !flow.has(next)
  const dangling = lines.some(([, { choices }]) => choices?.some(leadsNowhere))
  for (const [id, line] of lines) {
    const { name, object } = aboutLine(world, id)
    const warn = (fault: string): Finding => ({ severity: 'warning', message: `${name} ${fault}.`, object })
    const { reached, hiddenBy } = flow.get(id)!
    if (line.choices?.some(leadsNowhere)) {
      const choices = line.choices.map(({ next, ...choice }) => (flow.has(next ?? '') ? { ...choice, next } : choice))
      yield {
        ...warn('has a choice that leads to a line that is missing'),
        severity: reached ? broken : 'warning',
        fix: { label: 'End the talk there', op: 'set', ...object, fields: { choices } },
      }
    }
    if (!reached && hiddenBy) yield warn('is never said, since an earlier line always opens the talk')
    // What the missing line led to is a consequence, and no fault of its own.
    else if (!reached && !dangling) yield warn('is never said, since no choice leads to it')
    else if (reached && !withWayOut.has(id)) yield warn('has no choice that ever ends the talk')
    for (const clause of reached ? clausesOf(line) : [])
      if (clause.type === 'flag' && !flagsSet.has(clause.flag))
        yield warn(`waits for the flag “${clause.flag}”, which nothing sets`)
  }
}

export const deadEnds: Check = {
  title: 'Dead-end dialogue',
  passes: [
    overWorld(['dialogues', 'lines', 'areas', 'spawns', 'entityKinds'], function* (world) {
      const spoken = spokenDialogues(world)
      const clauses = [...world.lines.values(), ...world.areas.values()].flatMap(clausesOf)
      const flagsSet = new Set(clauses.flatMap((clause) => (clause.type === 'setFlag' ? clause.flag : [])))
      const scripts = new Map([...world.dialogues.keys()].map((id): [string, Lines] => [id, []]))
      for (const [id, line] of [...world.lines].sort(
        ([a, one], [b, other]) => one.order - other.order || compareText(a, b),
      )) {
        if (scripts.get(line.dialogue)?.push([id, line])) continue
        const object = { collection: 'lines', id } as const
        const message = `The line “${excerpt(line.text)}” is part of the dialogue “${line.dialogue}”, which is missing.`
        yield { severity: 'warning', message, object, fix: removal(object) }
      }

      for (const [id, lines] of scripts) {
        const severity = spoken.has(id) ? 'error' : 'warning'
        if (lines.some(([, { opens }]) => opens)) yield* faultsOfLines(world, lines, severity, flagsSet)
        else
          yield {
            severity,
            message: `${world.dialogues.get(id)!.name} has no opening line, so nothing is said.`,
            object: { collection: 'dialogues', id },
            ...(lines[0] && {
              fix: {
                label: 'Open with its first line',
                op: 'set',
                collection: 'lines',
                id: lines[0][0],
                fields: { opens: true },
              },
            }),
          }
      }
    }),
  ],
}
