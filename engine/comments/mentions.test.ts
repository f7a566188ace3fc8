import fc from 'fast-check'
import { expect, test } from 'vitest'
import { completeMention, mentionedIn, splitMentions } from './mentions'

const TEAM = ['Ada', 'Ada Lin', 'Ben', 'ben', 'Zoë (QA)'].map((name, index) => ({ id: String(index), name }))

test.each([
  ['@Ada, look', ['Ada']],
  ['@ada lin look', ['Ada Lin']],
  ['@Ada Linnea', ['Ada']],
  ['@BEN and @Ben', ['Ben', 'ben']],
  ['(@Zoë (QA))', ['Zoë (QA)']],
  ['@Adam', []],
  ['write to me@Ada.example', []],
])('“%s” mentions %j', (text, names) => {
  expect(mentionedIn(text, TEAM).map(({ name }) => name)).toEqual(names)
})

test('the parts of any text make up that text', () => {
  const texts = fc.string({ unit: fc.constantFrom('@', 'Ada', ' Lin', 'ben', ' ', 'İ', '🌲') })
  const whole = (text: string) => splitMentions(text, TEAM).reduce((sum, part) => sum + part.text, '') === text
  fc.assert(fc.property(texts, whole), { seed: 1 })
})

test.each([
  ['Ask @a|', ['Ada', 'Ada Lin']],
  ['Ask @li| about it', ['Ada Lin']],
  ['Ask @Ada L|', ['Ada Lin']],
  ['Ask @Ben |', undefined],
  ['2 @ |', undefined],
  ['me@a|', undefined],
  ['Ask| @a', undefined],
])('at the caret in “%s”, the names offered are %j', (typed, names) => {
  const offer = completeMention(typed.replace('|', ''), typed.indexOf('|'), TEAM)
  expect(offer?.people.map(({ name }) => name)).toEqual(names)
})
