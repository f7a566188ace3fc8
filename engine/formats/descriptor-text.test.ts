import fc from 'fast-check'
import { expect, test } from 'vitest'
import { withFields } from '../draft/collection'
import type { Values } from './descriptor-schema'
import { DescriptorText, type DescriptorTarget, type KeptText } from './descriptor-text'
import { NESTED_WORLD, WOLF, WOLF_TEXT } from './testing/descriptor-world'

/** A spawn, and my text of it. */
class Spawn implements DescriptorTarget {
  written: Values[] = []
  editing: DescriptorText

  constructor(
    public values: Values | undefined = WOLF,
    kept?: KeptText,
  ) {
    this.editing = new DescriptorText(this, kept)
  }

  world = () => NESTED_WORLD

  current() {
    return this.values
  }

  set(fields: Values) {
    this.written.push(fields)
    this.othersSet(fields)
  }

  get text() {
    return this.editing.kept.text
  }

  write(text: string) {
    this.editing.type(text)
    this.editing.apply()
    return this
  }

  othersSet(fields: Values) {
    this.values = withFields(this.values, fields)
    this.editing.follow()
    return this
  }
}

test('valid text sets only the fields that it changed, and unsets one whose line is gone', () => {
  const spawn = new Spawn({ ...WOLF, range: 3 }).write(`${WOLF_TEXT}speed: 2`)
  expect(spawn.written).toEqual([{ speed: 2, range: null }])
  expect(spawn.editing.unapplied).toBe(false)
})

test('a comment writes nothing to the world', () => {
  expect(new Spawn().write(`# Alpha\n${WOLF_TEXT}`).written).toEqual([])
})

test('a change in the world keeps my comments, order and blank lines', () => {
  const spawn = new Spawn().write(
    '# Alpha\ny:   20  # by the ford\n\nspeed: 2 # slow\nx: 10\nkind: wolf\nrotation: 0\n\n',
  )
  spawn.othersSet({ y: 7, speed: null, name: 'Fang: the first' })
  expect(spawn.text).toBe(
    '# Alpha\ny:   7  # by the ford\n\n# slow\nx: 10\nkind: wolf\nrotation: 0\nname: "Fang: the first"\n\n',
  )
})

test('a move edits only the number, so a cursor elsewhere stays', () => {
  const spawn = new Spawn()
  const heard: unknown[] = []
  spawn.editing.edited.listen((edits) => heard.push(...edits))
  spawn.othersSet({ x: 7 })
  expect(heard).toEqual([{ from: 14, to: 16, insert: '7' }])
})

test('a name that looks like a number does not cost the text its layout', () => {
  expect(new Spawn().write(`name: 007\n${WOLF_TEXT}`).othersSet({ x: 7 }).text).toMatch(/^name: 007\nkind: wolf\nx: 7/)
})

test('invalid text is not applied, and stays through a move by someone else', () => {
  const spawn = new Spawn().write(`${WOLF_TEXT}sped: 2`).othersSet({ x: 30 })
  expect([spawn.written, spawn.text, spawn.editing.unapplied]).toEqual([[], `${WOLF_TEXT}sped: 2`, true])
})

test('text that is mended after a reload applies what I changed, and takes in what others did', () => {
  const kept = JSON.parse(JSON.stringify(new Spawn().write(`${WOLF_TEXT}sped: 2`).editing.kept))
  const spawn = new Spawn({ ...WOLF, x: 30 }, kept).write(`${WOLF_TEXT}speed: 2`)
  expect(spawn.written).toEqual([{ speed: 2 }])
  expect(spawn.text).toBe('kind: wolf\nx: 30\ny: 20\nrotation: 0\nspeed: 2')
})

test('valid text waits while its spawn is deleted, and applies once that is back', () => {
  const spawn = new Spawn()
  spawn.values = undefined
  expect(spawn.write(`${WOLF_TEXT}speed: 2`).editing.unapplied).toBe(true)
  spawn.values = WOLF
  spawn.editing.apply()
  expect(spawn.written).toEqual([{ speed: 2 }])
})

test('text that the world refuses is kept, with the reason', () => {
  const spawn = new Spawn()
  spawn.set = () => {
    throw new Error('Its layer is locked.')
  }
  expect(spawn.write(`${WOLF_TEXT}speed: 2`).editing).toMatchObject({
    unapplied: true,
    refusal: 'Its layer is locked.',
  })
})

test('discarding goes back to the last applied text, as the world is now', () => {
  const spawn = new Spawn().write(`# Alpha\n${WOLF_TEXT}`).write('oops').othersSet({ x: 30 })
  spawn.editing.discard()
  expect([spawn.text, spawn.editing.unapplied]).toEqual([`# Alpha\n${WOLF_TEXT.replace('10', '30')}`, false])
})

test('two authors’ changes inside one group both survive', () => {
  const spawn = new Spawn({ ...WOLF, respawn: { seconds: 5, when: 'day' } })
  spawn.editing.type(spawn.text.replace('seconds: 5', 'seconds: 9'))
  spawn.othersSet({ respawn: { seconds: 5, when: 'night' } }).editing.apply()
  expect(spawn.written).toEqual([{ respawn: { seconds: 9, when: 'night' } }])
})

test('an item that is added to a list leaves the comments on the others', () => {
  const spawn = new Spawn().write(`${WOLF_TEXT}loot:\n- kind: deer # rare\n- kind: bird # common\n`)
  spawn.othersSet({ loot: [{ kind: 'deer' }, { kind: 'sheep', chance: 1 }, { kind: 'bird' }] })
  expect(spawn.text).toBe(`${WOLF_TEXT}loot:\n- kind: deer # rare\n- kind: sheep\n  chance: 1\n- kind: bird # common\n`)
})

test('whatever the world becomes, the text says just that and keeps its comment', () => {
  const some = { requiredKeys: [] }
  const words = fc.oneof(fc.string({ minLength: 1 }), fc.constantFrom('null', '12', 'a, b', 'two\nlines', ' #', '*a'))
  const drop = fc.record(
    { kind: fc.constantFrom('deer', 'bird'), chance: fc.constantFrom(0.5, 1) },
    { requiredKeys: ['kind'] },
  )
  const respawn = fc.record({ seconds: fc.nat(3), when: fc.constantFrom('day', 'night') }, some)
  const state = fc.record(
    { name: words, respawn, loot: fc.array(drop, { maxLength: 3 }), says: fc.array(words, { maxLength: 3 }) },
    some,
  )
  const property = fc.property(fc.array(state, { minLength: 3 }), fc.boolean(), (states, asJson) => {
    const spawn = new Spawn().write(`# Mine\n${asJson ? JSON.stringify(WOLF) : WOLF_TEXT}`)
    for (const next of states) {
      spawn.values = { ...WOLF, ...next }
      spawn.editing.follow()
      expect(spawn.editing.read().values).toEqual(spawn.values)
      expect(spawn.text).toContain('# Mine')
    }
  })
  fc.assert(property, { seed: 4, numRuns: 12 })
})
