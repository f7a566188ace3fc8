import { expect, test } from 'vitest'
import { BUILTIN_CATALOG } from '@/engine/world/builtin-catalog'
import { emptyContent } from '@/engine/world/content'
import { Rehearsal } from './rehearsal'

function wolves() {
  const lines = new Map(BUILTIN_CATALOG.lines)
  const content = { ...emptyContent(), ...BUILTIN_CATALOG, lines }
  return { lines, rehearsal: new Rehearsal(content, { x: 0, y: 0, width: 64, height: 64 }, 'wolves') }
}
const notesOf = ({ transcript }: Rehearsal) => transcript.flatMap(({ by, text }) => (by === 'game' ? text : []))

test('the character keeps what it gains from one talk to the next', () => {
  const { rehearsal } = wolves()
  rehearsal.start()
  rehearsal.choose(0)
  expect(notesOf(rehearsal)).toEqual(['You receive: Apple × 3.', 'The flag wolves-asked is set.'])
  rehearsal.start()
  expect(rehearsal.talk!.line).toBe('wolves-waiting')
})

test('a choice is open only once the character has what it takes', () => {
  const { rehearsal } = wolves()
  rehearsal.start('wolves-waiting')
  rehearsal.choose(0)
  expect(rehearsal.talk!.choices[0].needs).toBe('Wolf pelt × 2')
  rehearsal.character.inventory.set('pelt', 2)
  rehearsal.choose(0)
  expect(notesOf(rehearsal)).toContain('100 experience in Speech.')
  expect([...rehearsal.character.inventory]).toEqual([['sword', 1]])
})

test('an edit is taken in where the talk stands', () => {
  const { rehearsal, lines } = wolves()
  rehearsal.start()
  const choices = [{ text: 'Away!', effects: [{ type: 'teleport', x: 3, y: 4 } as const] }]
  lines.set('wolves-greeting', { ...lines.get('wolves-greeting')!, choices })
  rehearsal.refresh()
  rehearsal.choose(0)
  expect([notesOf(rehearsal), rehearsal.talk]).toEqual([['You are taken to 3, 4.'], undefined])
})
