import { describe, expect, test } from 'vitest'
import type { CatalogCollection } from '../world/catalog'
import { COLLECTION_NAMES, type CollectionName } from '../world/content'
import { linesOf } from '../world/play/dialogue'
import { flowOf } from '../world/play/dialogue-flow'
import { flagsInUse } from '../world/play/mentions'
import { deleteEntry } from './catalog-deletion'
import { duplicateEntry, newEntry } from './catalog-entries'
import { usesOf } from './catalog-uses'
import { addLine, addReply, moveLine } from './dialogue-edits'
import { nameOf, placeSpawn } from './objects'
import type { Author } from './testing/author'
import { Team } from './testing/team'

const alone = async () => (await Team.of(1)).authors[0]
const remove = ({ draft, history }: Author, collection: CatalogCollection, id: string, replacement?: string) =>
  deleteEntry(draft, history, { collection, id, replacement, isLocked: () => false })
const put = (author: Author, collection: CollectionName, id: string, value) =>
  author.change([{ op: 'put', collection, id, value }])
const set = (author: Author, collection: CollectionName, id: string, fields) =>
  author.change([{ op: 'set', collection, id, fields }])
const everything = ({ draft }: Author) => COLLECTION_NAMES.map((name) => Object.fromEntries(draft.content[name]))
const textsOf = ({ draft }: Author, dialogue: string) =>
  linesOf(draft.content.lines, dialogue).map(([, { text }]) => text)

const AT = { x: 5, y: 5, rotation: 0 }
const GATE = { name: 'Gate', points: [{ x: 0, y: 0 }, { x: 4, y: 0 }, { x: 4, y: 4 }] } // prettier-ignore

/** Besides the wolf's loot and the farmer's quest: a pile, a spawn that wears one, and a gate that wants one. */
async function withPelts() {
  const ada = await alone()
  put(ada, 'spawns', 'pile', { ...AT, kind: 'pelt' })
  put(ada, 'spawns', 'hunter', { ...AT, kind: 'guard', equipment: ['pelt', 'bow'] })
  put(ada, 'spawns', 'wolf', { ...AT, kind: 'wolf' })
  const when = [{ type: 'item', item: 'pelt', count: 1 }, { type: 'flag', flag: 'friend' }] // prettier-ignore
  put(ada, 'areas', 'gate', { ...GATE, when })
  return ada
}

describe('uses', () => {
  test('an item is used by loot, equipment, its spawns, conditions and effects', async () => {
    const uses = usesOf((await withPelts()).draft.content, { collection: 'items', id: 'pelt' })
    expect(Object.values(uses).map((keys) => keys.map(({ id }) => id))).toEqual([
      ['wolf'],
      ['wolves-waiting'],
      ['pile', 'hunter', 'gate'],
    ])
  })

  test('replacing an item reaches every one of those', async () => {
    const ada = await withPelts()
    remove(ada, 'items', 'pelt', 'key')
    expect(usesOf(ada.draft.content, { collection: 'items', id: 'key' }).placed).toHaveLength(3)
    expect(ada.draft.content.lines.get('wolves-waiting')!.choices![0].effects).toEqual([
      { type: 'take', item: 'key', count: 2 },
    ])
    expect(ada.problems()).toEqual([])
  })

  test.each(['items', 'renderables'] as const)(
    'deleting a pelt from %s deletes its piles, and only trims the rest',
    async (from) => {
      const ada = await withPelts()
      const before = everything(ada)
      remove(ada, from, 'pelt')
      const { spawns, areas, entityKinds } = ada.draft.content
      expect([spawns.has('pile'), spawns.has('wolf'), spawns.get('hunter')!.equipment]).toEqual([false, true, ['bow']])
      expect([areas.get('gate')!.when, entityKinds.get('wolf')!.loot]).toEqual([[{ type: 'flag', flag: 'friend' }], []])
      expect(ada.problems()).toEqual([])
      ada.history.undo()
      expect(everything(ada)).toEqual(before)
    },
  )

  test('replacing a skill reaches a line’s effects and its choices’ conditions', async () => {
    const ada = await alone()
    remove(ada, 'skills', 'speech', 'melee')
    const { effects, choices } = ada.draft.content.lines.get('wolves-reward')!
    expect([effects![2], choices![0].when![0]]).toMatchObject([{ skill: 'melee' }, { skill: 'melee' }])
  })

  test.each([undefined, 'apples'])('a dialogue’s lines go with it, and its speakers get %s', async (replacement) => {
    const ada = await alone()
    remove(ada, 'dialogues', 'wolves', replacement)
    expect([...ada.draft.content.lines.keys()]).toEqual(['apples-greeting'])
    expect(ada.draft.content.entityKinds.get('farmer')!.dialogue).toBe(replacement)
  })

  test('a spawn is of the entity kind, where an item has the same id', async () => {
    const ada = await withPelts()
    put(ada, 'items', 'wolf', { name: 'Toy wolf', renderable: 'wolf' })
    expect(nameOf(ada.draft, { collection: 'spawns', id: 'wolf' })).toBe('Wolf')
    expect(usesOf(ada.draft.content, { collection: 'items', id: 'wolf' }).placed).toEqual([])
  })

  test('an item can be placed, and goes by its name', async () => {
    const ada = await alone()
    const change = placeSpawn(ada.draft, { ...AT, kind: 'potion' })
    ada.change([change])
    expect([nameOf(ada.draft, { collection: 'spawns', id: change.id }), ada.problems()]).toEqual(['Healing potion', []])
  })

  test('flags are gathered from lines, choices and areas', async () => {
    expect(flagsInUse((await withPelts()).draft.content)).toEqual(['friend', 'wolves-asked', 'wolves-done'])
  })
})

describe('lines', () => {
  test.each(['items', 'skills', 'dialogues'] as const)('a new entry in %s has no problems', async (collection) => {
    const ada = await alone()
    const { size } = ada.draft.content[collection]
    ada.change(newEntry(ada.draft, collection))
    expect([ada.draft.content[collection].size, ada.problems()]).toEqual([size + 1, []])
  })

  test('a duplicate has lines of its own, which lead to each other', async () => {
    const ada = await alone()
    const changes = duplicateEntry(ada.draft, { collection: 'dialogues', id: 'wolves' })
    ada.change(changes)
    const texts = textsOf(ada, 'wolves')
    remove(ada, 'dialogues', 'wolves')
    expect([textsOf(ada, changes.at(-1)!.id), ada.problems()]).toEqual([texts, []])
  })

  test('replies follow their line in the order of its choices', async () => {
    const ada = await alone()
    ada.change(addLine(ada.draft, { dialogue: 'apples', text: 'Last' }))
    for (const [choice, text] of ['Yes', 'No'].entries())
      ada.change(addReply(ada.draft, 'apples-greeting', choice, text))
    const { lines } = ada.draft.content
    expect(textsOf(ada, 'apples').slice(1)).toEqual(['Yes', 'No', 'Last'])
    expect(lines.get('apples-greeting')!.choices!.map(({ next }) => lines.get(next!)!.text)).toEqual(['Yes', 'No'])
  })

  test('a line can be moved between two that were added at the same moment', async () => {
    const team = await Team.of(2)
    const [ada] = team.authors
    team.authors.forEach((author, index) =>
      author.change(addLine(author.draft, { dialogue: 'apples', text: `Line ${index}` }, undefined, `line-${index}`)),
    )
    await team.sync()
    const [greeting] = textsOf(ada, 'apples')
    ada.change(moveLine(ada.draft, 'apples-greeting', 1))
    expect(textsOf(ada, 'apples')).toEqual(['Line 0', greeting, 'Line 1'])
  })

  test('an opening line below one that always opens is never said, and nor is what only it leads to', async () => {
    const ada = await alone()
    ada.change(moveLine(ada.draft, 'wolves-waiting', 1))
    const flow = flowOf(linesOf(ada.draft.content.lines, 'wolves'))
    expect(flow.get('wolves-waiting')!.hiddenBy).toBe('wolves-greeting')
    expect([...flow].flatMap(([id, { reached }]) => (reached ? [] : id))).toEqual([
      'wolves-waiting',
      'wolves-reward',
      'wolves-shield',
    ])
  })
})

describe('problems', () => {
  const GREETING = 'The line “Fine day for it. Apples, two c…” of Apples for sale'
  test.each([
    ['entityKinds', 'wolf', { equipment: ['fang'] }, 'Wolf needs the item “fang”, which is missing.'],
    ['spawns', 'pack', { dialogue: 'howl' }, 'Wolf needs the dialogue “howl”, which is missing.'],
    ['spawns', 'pack', { waveEvery: 10 }, 'Wolf comes in waves, but has no route.'],
    ['spawns', 'pack', { behaviour: 'patrol' }, 'Wolf patrols, but has no route.'],
    [
      'areas',
      'gate',
      { when: [{ type: 'skill', skill: 'luck', level: 2 }] },
      'Gate needs the skill “luck”, which is missing.',
    ],
    [
      'areas',
      'gate',
      { effects: [{ type: 'teleport', x: 128, y: 3 }] },
      'Gate teleports to (128, 3), which is outside the world.',
    ],
    ['lines', 'apples-greeting', { opens: null }, 'Apples for sale has no opening line, so nothing is said.'],
    [
      'lines',
      'apples-greeting',
      { choices: [{ text: 'Hm.', next: 'wolves-after' }] },
      `${GREETING} has a choice that leads to a line that is missing.`,
    ],
    [
      'lines',
      'wolves-after',
      { dialogue: 'gone', text: 'Hm.' },
      'The line “Hm.” is part of the dialogue “gone”, which is missing.',
    ],
  ] as const)('%s %s with %j is reported', async (collection, id, fields, message) => {
    const ada = await alone()
    put(ada, 'spawns', 'pack', { ...AT, kind: 'wolf' })
    put(ada, 'areas', 'gate', GATE)
    set(ada, collection, id, fields)
    expect(ada.problems()).toEqual([message])
  })
})
