import { describe, expect, test } from 'vitest'
import { MAX_DESCRIPTOR_LENGTH, readDescriptor } from './descriptor'
import { completeDescriptor } from './descriptor-completion'
import { NESTED_WORLD, WOLF, WOLF_TEXT, WORLD } from './testing/descriptor-world'

const faultsOf = (text: string, world = WORLD) =>
  readDescriptor(text, world).faults.map(({ line, message }) => `${line}: ${message}`)

describe('reading', () => {
  test('text from Windows, with a byte-order mark and comments, reads the same', () => {
    const text = `\uFEFF# The pack\n${WOLF_TEXT}`.replaceAll('\n', '  \r\n')
    expect(readDescriptor(text, WORLD)).toMatchObject({ values: WOLF, faults: [] })
  })

  test('a spawn’s kind may be an item', () => {
    expect(faultsOf(WOLF_TEXT.replace('wolf', 'apple'))).toEqual([])
  })

  test('JSON is read too', () => {
    expect(readDescriptor(JSON.stringify(WOLF), WORLD).values).toEqual(WOLF)
  })

  test('a name or an id that looks like a number stays as it was typed', () => {
    const { values } = readDescriptor(`${WOLF_TEXT}name: 007\nroute: 12e4`, WORLD)
    expect(values).toMatchObject({ name: '007', route: '12e4' })
  })

  test('an id that does not speak for itself is given its name', () => {
    const text = `${WOLF_TEXT}route: k3v9`
    expect(readDescriptor(text, WORLD).names).toEqual([{ at: text.length, name: 'North road' }])
  })

  test.each([
    ['sped: 3', 'There is no key “sped”. Did you mean “speed”?'],
    ['Wander range: 3', 'There is no key “Wander range”. Did you mean “range”?'],
    ['behavior: flee', 'There is no key “behavior”. Did you mean “behaviour”?'],
    ['behaviour: patorl', '“behaviour” must be idle, wander, chase, flee, patrol or guard. Did you mean “patrol”?'],
    ['equipment: [swrod]', 'This world has no item with the id “swrod”. Did you mean “sword” (Sword)?'],
    ['equipment: sword', '“equipment” must be a list.'],
    ['loot: [{ item: pelt, chance: 50, least: 1, most: 1 }]', '“chance” must be 1 or less.'],
    ['loot: [{ item: pelt, chance: 1, least: 1 }]', '“most” is missing.'],
    ['dialogue: wolfs', 'This world has no dialogue with the id “wolfs”. Did you mean “wolves” (Wolves at the fold)?'],
    ['route: north road', 'This world has no route with the id “north road”. Did you mean “k3v9” (North road)?'],
    ['speed: 21', '“speed” must be 20 or less.'],
    ['speed: 1,5', '“speed” must be a number, and “1,5” is not one. Use a point for decimals, and no commas.'],
    ['speed: .inf', '“speed” must be a number.'],
    ['speed:', '“speed” needs a value.'],
    ['range: 1.5', '“range” must be a whole number.'],
    ['name: [a, b]', '“name” must be text.'],
    ['name: "Fang', 'The closing quote is missing.'],
    ['x: 11', '“x” is here twice. Remove one of them.'],
    ['speed:3', 'Write each line as “key: value”, with a space after the colon.'],
    ['---\nspeed: 3', 'This must be one document. Remove the “---”.'],
    ['speed:\u00a03', 'There is a no-break space here. Type an ordinary one in its place.'],
    ['```', 'Remove the ``` lines: they are no part of the YAML.'],
    ['name: !!js/function f', 'Tags (!name) are not used here. Put text that starts with ! in quotes.'],
  ])('“%s” is refused at its line', (line, message) => {
    expect(faultsOf(WOLF_TEXT + line)).toEqual([`5: ${message}`])
    expect(readDescriptor(WOLF_TEXT + line, WORLD).values).toBeUndefined()
  })

  test('a misspelt kind is offered its near miss, to put in its place', () => {
    const { faults } = readDescriptor(WOLF_TEXT.replace('wolf', 'wlof'), WORLD)
    expect(faults).toMatchObject([{ from: 6, to: 10, fix: 'wolf' }])
  })

  test('a misspelt key that is required is not also said to be missing', () => {
    expect(faultsOf(WOLF_TEXT.replace('kind', 'knid'))).toEqual(['1: There is no key “knid”. Did you mean “kind”?'])
  })

  test('a required key may not be left out', () => {
    expect(faultsOf(WOLF_TEXT.replace('y: 20\n', ''))).toEqual(['1: “y” is missing.'])
  })

  test('a place outside the world is refused', () => {
    expect(faultsOf(WOLF_TEXT.replace('20', '64'))).toEqual([
      '3: That is outside the world, where y runs from 0 to 63.',
    ])
  })

  test('a route that was missing already is pointed out, and holds nothing back', () => {
    const base = { ...WOLF, route: 'gone' }
    expect(readDescriptor(`${WOLF_TEXT}route: gone\nspeed: 2`, WORLD, base)).toMatchObject({
      values: { ...base, speed: 2 },
      faults: [{ line: 5, tolerated: true }],
    })
  })

  test('an alias bomb is refused without being expanded', () => {
    const levels = Array.from(
      { length: 30 },
      (_, level) => `a${level + 1}: &a${level + 1} [${`*a${level},`.repeat(9)}]`,
    )
    expect(faultsOf(['a0: &a0 [x]', ...levels].join('\n'))).toEqual([expect.stringMatching(/^2: Aliases/)])
  })

  test('text past the limit is refused', () => {
    expect(faultsOf(WOLF_TEXT.padEnd(MAX_DESCRIPTOR_LENGTH + 1, '#'))).toEqual([
      '1: This has 20,001 characters, and a descriptor may have 20,000.',
    ])
  })

  test.each([
    '',
    '- 1',
    '['.repeat(9000),
    `${WOLF_TEXT}name: ${'['.repeat(5000)}${']'.repeat(5000)}`,
    `${WOLF_TEXT}? [a]\n: 1`,
    `${WOLF_TEXT}__proto__: 1`,
  ])('text that is no descriptor (%#) gives a fault and no values', (text) => {
    const { values, faults } = readDescriptor(text, WORLD)
    expect([values, faults.length]).toEqual([undefined, 1])
  })

  test('faults inside lists and groups are found at their lines', () => {
    const text = `${WOLF_TEXT}loot:\n  - kind: shep\n    chance: 2\n  - kind: deer\n    chanse: 1\nsays: [Grr, []]`
    expect(faultsOf(text, NESTED_WORLD)).toEqual([
      '6: This world has no kind with the id “shep”. Did you mean “sheep” (Sheep)?',
      '7: “chance” must be 1 or less.',
      '9: There is no key “chanse”. Did you mean “chance”?',
      '10: Item 2 of “says” must be text.',
    ])
  })
})

describe('completion', () => {
  /** The bar is the cursor. */
  const at = (text: string, world = WORLD) => completeDescriptor(text.replace('|', ''), text.indexOf('|'), world)
  const inserts = (text: string, world = WORLD) => at(text, world)?.options.map(({ insert }) => insert)

  test('a key comes with its range and description', () => {
    expect(at(`${WOLF_TEXT}spe|`)?.options).toMatchObject([
      { insert: 'speed: ', detail: '0.1–20 m/s', description: 'How fast it moves.' },
    ])
  })

  test('keys that the text has are not offered again, even below the cursor', () => {
    expect(inserts(`ro|\n${WOLF_TEXT}`)).toEqual(['route: ', 'properties:\n  '])
  })

  test('a key that has its colon is replaced whole, and given no second one', () => {
    expect(at('beh|vior: idle')).toMatchObject({ from: 0, to: 7, options: [{ insert: 'behaviour' }] })
  })

  test('an enum offers its values', () => {
    expect(inserts('behaviour: |\nx: 1')).toEqual(['idle', 'wander', 'chase', 'flee', 'patrol', 'guard'])
  })

  test.each([
    ['kind: wol|', ['wolf', 'pelt']],
    ['equipment:\n  - swo|', ['sword']],
    ['equipment: [bow, hel|]', ['helmet']],
    ['loot:\n  - item: pelt\n    |', ['chance: ', 'least: ', 'most: ']],
    ['loot:\n  - item: coi|', ['coins']],
  ])('items are offered at “%s”', (text, expected) => {
    expect(inserts(text)).toEqual(expected)
  })

  test('a route is found by its name, and written as its id', () => {
    expect(at('route: north r|')).toMatchObject({ from: 7, options: [{ label: 'North road', insert: 'k3v9' }] })
  })

  test.each(['kind: wolf|', 'x: 1 # spe|', 'speed: |', 'behaviour:|'])('nothing is offered at “%s”', (text) => {
    expect(at(text)).toBeUndefined()
  })

  test.each([
    ['loo|', ['loot:\n  - ']],
    ['loot:\n  - |', ['kind: ', 'chance: ']],
    ['loot:\n  - kind: deer\n    |\nx: 1', ['chance: ']],
    ['loot:\n  - kind: she|', ['sheep']],
    ['loot: [{ kind: she| }]', ['sheep']],
    ['respawn:\n  when: |', ['day', 'night']],
  ])('lists and groups are completed at “%s”', (text, expected) => {
    expect(inserts(text, NESTED_WORLD)).toEqual(expected)
  })
})
