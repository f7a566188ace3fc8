import { randomId } from '../world/ids'
import { linesOf, type Line } from '../world/play/dialogue'
import { EditError, type Draft } from './draft'
import type { ObjectChange } from './edit'

function lineOf({ content }: Draft, id: string): Line {
  const line = content.lines.get(id)
  if (!line) throw new EditError('That line has been deleted.')
  return line
}

const setOrder = (id: string, order: number): ObjectChange => ({
  op: 'set',
  collection: 'lines',
  id,
  fields: { order },
})

/** An order that falls at that index. Where lines that were added at once share one, all are numbered afresh. */
function roomAt(lines: [string, Line][], index: number): { order: number; changes: ObjectChange[] } {
  const [before, after] = [lines[index - 1]?.[1].order, lines[index]?.[1].order]
  if (before === undefined || after === undefined)
    return { order: before === undefined ? (after ?? 1) - 1 : before + 1, changes: [] }
  const order = (before + after) / 2
  if (before < order && order < after) return { order, changes: [] }
  return { order: index, changes: lines.map(([id], place) => setOrder(id, place < index ? place : place + 1)) }
}

/** After another line, or else at the end. The new line is the last change. */
export function addLine(draft: Draft, line: Omit<Line, 'order'>, after?: string, id = randomId()): ObjectChange[] {
  const lines = linesOf(draft.content.lines, line.dialogue)
  const { order, changes } = roomAt(lines, lines.findIndex(([other]) => other === after) + 1 || lines.length)
  return [...changes, { op: 'put', collection: 'lines', id, value: { ...line, order } }]
}

/** A new line that a choice leads to. It goes after the choice's line, and after what its earlier choices lead to just below. */
export function addReply(draft: Draft, from: string, choice: number, text: string): ObjectChange[] {
  const { dialogue, choices = [] } = lineOf(draft, from)
  if (!choices[choice]) throw new EditError('That choice has been deleted.')
  const ids = linesOf(draft.content.lines, dialogue).map(([id]) => id)
  const earlier = choices.slice(0, choice).flatMap(({ next }) => next ?? [])
  let place = ids.indexOf(from)
  while (earlier.includes(ids[place + 1])) place++
  const changes = addLine(draft, { dialogue, text }, ids[place])
  const linked = choices.with(choice, { ...choices[choice], next: changes.at(-1)!.id })
  return [{ op: 'set', collection: 'lines', id: from, fields: { choices: linked } }, ...changes]
}

export function moveLine(draft: Draft, id: string, by: number): ObjectChange[] {
  const lines = linesOf(draft.content.lines, lineOf(draft, id).dialogue)
  const index = lines.findIndex(([other]) => other === id)
  if (!lines[index + by]) return []
  const { order, changes } = roomAt(lines.toSpliced(index, 1), index + by)
  return [...changes, setOrder(id, order)]
}

/** The copies' choices lead to the copies. */
export function copyLines({ content }: Draft, from: string, dialogue: string): ObjectChange[] {
  const lines = linesOf(content.lines, from)
  const ids = new Map(lines.map(([id]) => [id, randomId()]))
  return lines.map(([id, line], order) => {
    const choices = line.choices?.map((choice) =>
      choice.next ? { ...choice, next: ids.get(choice.next) ?? choice.next } : choice,
    )
    return { op: 'put', collection: 'lines', id: ids.get(id)!, value: { ...line, dialogue, order, choices } }
  })
}
