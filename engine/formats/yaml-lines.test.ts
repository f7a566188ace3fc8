import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Document } from 'yaml'
import { readYamlEntries } from './yaml-entries'
import { readPlainLine, writePlainLine } from './yaml-lines'

const entriesOf = (text: string) => [...readYamlEntries(new TextEncoder().encode(text), 'a.yaml')]
const word = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'01e9xoaN._- '), minLength: 1, maxLength: 5 }),
  fc.string({ unit: fc.constantFrom(...'ab1 ",:#{}\\\''), maxLength: 5 }),
  fc.constantFrom('true', 'Null', 'yes', '#00ff7A', '1e-7', '0o17', '-0', '1.50', 'oak', 'Old mill', '7k'),
)
const value = fc.oneof(
  word,
  fc.double({ noNaN: true }),
  fc.integer(),
  fc.integer().map((count) => count / 1000),
)
const runs = { seed: 1, numRuns: 3000 }

test('a line that is read the quick way reads as the library reads it', () => {
  let quick = 0
  fc.assert(
    fc.property(word, value, word, fc.boolean(), (id, first, second, quotes) => {
      const text = `${id}: { x: ${first}, name: ${quotes ? `"${second}"` : second} }`
      const entry = readPlainLine(text, 1)
      if (entry && ++quick) expect([entry]).toEqual(entriesOf(text))
    }),
    runs,
  )
  expect(quick).toBeGreaterThan(200)
})

test('a line that is written the quick way is what the library writes', () => {
  let quick = 0
  fc.assert(
    fc.property(word, value, word, (id, x, name) => {
      const yaml = new Document(new Map())
      yaml.set(id, yaml.createNode({ x, name }, { flow: true }))
      const line = writePlainLine(id, { x, name })
      if (line && ++quick) expect(line).toBe(yaml.toString({ lineWidth: 0 }))
    }),
    runs,
  )
  expect(quick).toBeGreaterThan(100)
})

test('in a long file, other entries between such lines keep their anchors and their line numbers', () => {
  const plain = Array.from({ length: 30_000 }, (_, at) => `id${at}: { kind: oak, x: ${at}, y: 1 }\n`).join('')
  const entries = entriesOf(`# Trees\nfirst: &tree\n  kind: pine\n${plain}\nlast: *tree\nend: { x: 1 }`)
  const shown = entries.map(({ key, line, value }) => `${key} ${line} ${value.line}`)
  expect([shown.length, shown[1], ...shown.slice(-3)]).toEqual([
    30_003,
    'id0 4 4',
    'id29999 30003 30003',
    'last 30005 3',
    'end 30006 30006',
  ])
  expect(() => entriesOf(`${plain}  x: 2\n`)).toThrow('line 30001')
})
