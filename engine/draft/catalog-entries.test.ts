import { expect, test } from 'vitest'
import { resolveRenderable } from '../world/renderable'
import { duplicateEntry, editEntry, entryName, makeVariant, newEntry } from './catalog-entries'
import { Team } from './testing/team'

const alone = async () => (await Team.of(1)).authors[0]
const look = (id: string) => ({ collection: 'renderables', id }) as const

test.each(['grounds', 'renderables', 'sceneryKinds', 'entityKinds', 'prefabs'] as const)(
  'a new entry in %s is whole',
  async (collection) => {
    const ada = await alone()
    const changes = newEntry(ada.draft, collection)
    ada.change(changes)
    expect(entryName(ada.draft.content, { collection, id: changes.at(-1)!.id })).toMatch(/^New /)
    expect(ada.problems()).toEqual([])
  },
)

test('a new kind brings a look of its own where the usual one is gone', async () => {
  const ada = await alone()
  ada.change([{ op: 'remove', ...look('villager') }])
  expect(newEntry(ada.draft, 'entityKinds').map(({ collection }) => collection)).toEqual(['renderables', 'entityKinds'])
})

test('each copy of a ground has a name and a code of its own', async () => {
  const ada = await alone()
  for (let copies = 0; copies < 2; copies++)
    ada.change(duplicateEntry(ada.draft, { collection: 'grounds', id: 'sand' }))
  expect([...ada.draft.content.grounds.values()].slice(-2).map(({ name }) => name)).toEqual([
    'Sand copy',
    'Sand copy 2',
  ])
  expect(ada.problems()).toEqual([])
})

test('the copy of a name of the greatest length still fits', async () => {
  const ada = await alone()
  ada.change([editEntry(ada.draft, look('oak'), { name: 'a'.repeat(80) })])
  expect(duplicateEntry(ada.draft, look('oak'))[0]).toMatchObject({ value: { name: `${'a'.repeat(75)} copy` } })
})

test('a variant that two authors scale and tint at once has both changes', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const variant = makeVariant(ada.draft, 'great-oak')
  ada.change([variant])
  await team.sync()
  ada.change([editEntry(ada.draft, look(variant.id), { scale: 2 })])
  ben.change([editEntry(ben.draft, look(variant.id), { tint: '#ff0000' })])
  await team.sync()
  expect(resolveRenderable(ben.draft.content.renderables, variant.id)).toMatchObject({ scale: 3.6, tint: '#ff0000' })
})

test('a look cannot be based on a variant of its own variant', async () => {
  const ada = await alone()
  const variant = makeVariant(ada.draft, 'great-oak')
  ada.change([variant])
  expect(() => editEntry(ada.draft, look('great-oak'), { base: variant.id })).toThrow('cannot be based on itself')
})

test('a field of the other form of look is refused, not dropped', async () => {
  const { draft } = await alone()
  expect(() => editEntry(draft, look('oak'), { scale: 2 })).toThrow('Only a variant has a scale.')
  expect(() => editEntry(draft, look('great-oak'), { models: ['builtin:pine'] })).toThrow('A variant has no models.')
})

test('an entry that has been deleted cannot be edited', async () => {
  const { draft } = await alone()
  expect(() => editEntry(draft, look('gone'), { name: 'Elm' })).toThrow('It has been deleted.')
})
