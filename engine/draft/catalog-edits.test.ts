import { afterEach, expect, test, vi } from 'vitest'
import type { Footprint, ModelAsset } from '../world/catalog'
import { resolveRenderable } from '../world/renderable'
import { addGround, addModelKind, replaceModel } from './catalog-edits'
import type { Author } from './testing/author'
import { Team } from './testing/team'

const asset = (digit: string): ModelAsset => ({
  name: 'Statue',
  hash: digit.repeat(64),
  scale: 1,
  up: 'y',
  centred: true,
})
const FOOTPRINT: Footprint = { width: 20, height: 2, tiles: 'blocked' }

const alone = async (): Promise<Author> => (await Team.of(1)).authors[0]
const hashesShown = ({ draft: { content } }: Author, renderable: string) =>
  resolveRenderable(content.renderables, renderable)!.models.map((name) => content.models.get(name)?.hash ?? name)

function importAs(author: Author, use: 'scenery' | 'creature'): string {
  const changes = addModelKind(asset('a'), use, FOOTPRINT)
  author.change(changes)
  return changes.at(-1)!.id
}

afterEach(() => vi.restoreAllMocks())

test('an imported model can be placed at once', async () => {
  const ada = await alone()
  const kind = importAs(ada, 'scenery')
  ada.place({ kind })
  expect(hashesShown(ada, ada.draft.content.sceneryKinds.get(kind)!.renderable)).toEqual([asset('a').hash])
  expect(ada.problems()).toEqual([])
})

test('a creature that is wider than any may be is given the widest box', async () => {
  const ada = await alone()
  const kind = importAs(ada, 'creature')
  expect(ada.draft.content.entityKinds.get(kind)).toMatchObject({ width: 16, height: 2 })
})

test('replacing an uploaded model leaves no old one behind', async () => {
  const ada = await alone()
  ada.change(replaceModel(ada.draft, importAs(ada, 'scenery'), asset('b')))
  expect([...ada.draft.content.models.values()]).toEqual([asset('b')])
})

test('replacing a built-in model also changes what is based on it, until it is undone', async () => {
  const ada = await alone()
  ada.change(replaceModel(ada.draft, 'oak', asset('b')))
  expect(hashesShown(ada, 'great-oak')).toEqual([asset('b').hash])
  ada.history.undo()
  expect(hashesShown(ada, 'great-oak')).toEqual(['builtin:oak'])
})

test('replacing the model of a variant leaves its base alone', async () => {
  const ada = await alone()
  ada.change(replaceModel(ada.draft, 'great-oak', asset('b')))
  expect([hashesShown(ada, 'great-oak'), hashesShown(ada, 'oak')]).toEqual([[asset('b').hash], ['builtin:oak']])
})

test('a new ground takes the next free code after the one that it drew, wrapping round', async () => {
  const ada = await alone()
  vi.spyOn(crypto, 'getRandomValues').mockImplementationOnce(() => Uint16Array.of(0xffff))
  ada.change([addGround(ada.draft, { name: 'Lava', colour: '#ff4400' })])
  vi.spyOn(crypto, 'getRandomValues').mockImplementationOnce(() => Uint16Array.of(0xffff))
  const builtIn = ada.draft.content.grounds.size - 1
  expect(addGround(ada.draft, { name: 'Ash', colour: '#444444' })).toMatchObject({ value: { code: builtIn } })
})

test('replacing one of several models keeps the others, and the look’s name', async () => {
  const ada = await alone()
  const fields = { name: 'Grove', models: ['builtin:oak', 'builtin:fern'] }
  ada.change([{ op: 'set', collection: 'renderables', id: 'oak', fields }])
  ada.change(replaceModel(ada.draft, 'oak', asset('b'), 1))
  expect(hashesShown(ada, 'oak')).toEqual(['builtin:oak', asset('b').hash])
  expect(ada.draft.content.renderables.get('oak')!.name).toBe('Grove')
})

test('replacing an uploaded model leaves alone another look that shows it', async () => {
  const ada = await alone()
  const id = importAs(ada, 'scenery')
  ada.change([{ op: 'put', collection: 'renderables', id: 'copy', value: { models: [id] } }])
  ada.change(replaceModel(ada.draft, 'copy', asset('b')))
  expect([hashesShown(ada, id), hashesShown(ada, 'copy')]).toEqual([[asset('a').hash], [asset('b').hash]])
})
