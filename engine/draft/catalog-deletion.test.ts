import { describe, expect, test } from 'vitest'
import { BUILTIN_GROUNDS } from '../world/builtin-grounds'
import type { CatalogCollection } from '../world/catalog'
import { COLLECTION_NAMES } from '../world/content'
import { deleteEntry, type Deletion } from './catalog-deletion'
import { addModelKind } from './catalog-edits'
import { GroundSearch } from './catalog-ground-search'
import { usesOf } from './catalog-uses'
import { placeSpawn } from './objects'
import type { Author } from './testing/author'
import { Team } from './testing/team'

const remove = ({ draft, history }: Author, collection: CatalogCollection, id: string, more?: Partial<Deletion>) =>
  deleteEntry(draft, history, { collection, id, isLocked: () => false, ...more })

const everything = ({ draft }: Author) => COLLECTION_NAMES.map((name) => Object.fromEntries(draft.content[name]))
const kindsPlaced = ({ draft }: Author) => [...draft.content.scenery.values()].map(({ kind }) => kind).sort()
const partsOf = ({ draft }: Author, id: string) => draft.content.prefabs.get(id)?.parts.map(({ kind }) => kind)

/** An oak with a fern that follows it, a great oak, a prefab of oaks alone, and one of an oak and a bush. */
async function wood(): Promise<Author> {
  const [ada] = (await Team.of(1)).authors
  for (const [id, kinds] of Object.entries({ avenue: ['oak', 'oak'], copse: ['oak', 'bush'] })) {
    const parts = kinds.map((kind, x) => ({ kind, x, y: 0, rotation: 0, scale: 1 }))
    ada.change([{ op: 'put', collection: 'prefabs', id, value: { name: id, parts } }])
    ada.place({ kind: id })
  }
  ada.place({ kind: 'fern', parent: ada.place({ kind: 'oak' }) })
  ada.place({ kind: 'great-oak' })
  return ada
}

describe('kinds, looks and prefabs', () => {
  test('a look is used by its variants, their kinds, prefabs of those, and all that is placed of them', async () => {
    const { content } = (await wood()).draft
    const { entries, placed } = usesOf(content, { collection: 'renderables', id: 'oak' })
    expect(entries.map(({ collection, id }) => `${collection} ${id}`).sort()).toEqual([
      'prefabs avenue',
      'prefabs copse',
      'renderables great-oak',
      'sceneryKinds great-oak',
      'sceneryKinds oak',
    ])
    expect(placed.map(({ id }) => content.scenery.get(id)!.kind).sort()).toEqual([
      'avenue',
      'copse',
      'great-oak',
      'oak',
    ])
  })

  test('replacing a kind reaches what is placed and the parts of prefabs', async () => {
    const ada = await wood()
    remove(ada, 'sceneryKinds', 'oak', { replacement: 'pine' })
    expect(kindsPlaced(ada)).toEqual(['avenue', 'copse', 'fern', 'great-oak', 'pine'])
    expect([partsOf(ada, 'copse'), ada.draft.content.sceneryKinds.has('oak')]).toEqual([['pine', 'bush'], false])
  })

  test('replacing a look rebases its variants, which keep their changes', async () => {
    const ada = await wood()
    remove(ada, 'renderables', 'oak', { replacement: 'pine' })
    expect(ada.draft.content.renderables.get('great-oak')).toEqual({ base: 'pine', scale: 1.8 })
    expect(ada.problems()).toEqual([])
  })

  test('a look cannot be replaced with its own variant', async () => {
    const ada = await wood()
    expect(() => remove(ada, 'renderables', 'oak', { replacement: 'great-oak' })).toThrow('based on it')
  })

  test('deleting a look with its uses leaves only the prefab that has other parts', async () => {
    const ada = await wood()
    remove(ada, 'renderables', 'oak')
    expect([kindsPlaced(ada), partsOf(ada, 'copse'), partsOf(ada, 'avenue')]).toEqual([['copse'], ['bush'], undefined])
    expect(ada.problems()).toEqual([])
  })

  test.each([undefined, 'pine'])('one undo takes back a deletion whose replacement is %s', async (replacement) => {
    const ada = await wood()
    const before = everything(ada)
    remove(ada, 'renderables', 'oak', { replacement })
    ada.history.undo()
    expect(everything(ada)).toEqual(before)
  })

  test('a spawn whose kind is replaced keeps its own traits', async () => {
    const ada = await wood()
    const spawn = placeSpawn(ada.draft, { kind: 'wolf', x: 3, y: 3, speed: 9 })
    ada.change([spawn])
    remove(ada, 'entityKinds', 'wolf', { replacement: 'deer' })
    expect(ada.draft.content.spawns.get(spawn.id)).toMatchObject({ kind: 'deer', speed: 9 })
  })

  test('an uploaded model goes with the last look that shows it', async () => {
    const ada = await wood()
    const asset = { name: 'Statue', hash: 'a'.repeat(64), scale: 1, up: 'y', centred: true } as const
    const changes = addModelKind(asset, 'scenery', { width: 1, height: 1, tiles: 'open' })
    const { id } = changes[0]
    ada.change([...changes, { op: 'put', collection: 'renderables', id: 'copy', value: { models: [id] } }])
    remove(ada, 'renderables', id)
    expect(ada.draft.content.models.size).toBe(1)
    remove(ada, 'renderables', 'copy')
    expect(ada.draft.content.models.size).toBe(0)
  })

  test('a use on a locked layer stops the deletion, and nothing is changed', async () => {
    const ada = await wood()
    const before = everything(ada)
    expect(() => remove(ada, 'prefabs', 'copse', { isLocked: () => true })).toThrow('locked layer')
    expect(everything(ada)).toEqual(before)
  })

  test('a deletion of very many objects travels in pieces', async () => {
    const [ada] = (await Team.of(1)).authors
    const value = { kind: 'oak', x: 1, y: 1, rotation: 0, scale: 1 }
    ada.draft.apply(
      Array.from({ length: 10_001 }, (_, id) => ({ op: 'put', collection: 'scenery', id: `${id}`, value })),
    )
    remove(ada, 'sceneryKinds', 'oak')
    expect(ada.outbox.slice(1).map(({ edit }) => edit.length)).toEqual([10_000, 2])
  })
})

describe('ground', () => {
  const [BAKED, UNBAKED] = [{ x: 64, y: 64 }, { x: 10, y: 100 }] // prettier-ignore

  /** Sand across the corner of four chunks, and more that is not baked yet. */
  async function beach() {
    const team = await Team.of(2)
    const [ada, ben] = team.authors
    ada.paint({ ...BAKED, radius: 3 }, 'sand')
    await team.syncAndBake()
    ben.paint({ ...UNBAKED, radius: 2 }, 'sand')
    await team.sync()
    const fetched: string[] = []
    const search = new GroundSearch(
      ada.draft,
      (hash) => (fetched.push(hash), team.blobs.read(hash)),
      BUILTIN_GROUNDS.sand.code,
    )
    return { team, ada, ben, search, fetched }
  }

  const count = (author: Author, ground: string) =>
    Array.from({ length: 128 * 128 }, (_, at) => author.groundAt({ x: at % 128, y: at >> 7 })).filter(
      (each) => each === ground,
    ).length

  test('a search counts baked and unbaked tiles, and names a place that has the ground', async () => {
    const { ada, search } = await beach()
    const [{ tiles, place }] = await search.run()
    expect([tiles, ada.groundAt(place)]).toEqual([count(ada, 'sand'), 'sand'])
  })

  test('a second search skips the chunks that had none', async () => {
    const { team, ada, search, fetched } = await beach()
    ada.paint({ ...BAKED, radius: 9 }, 'mud')
    await team.syncAndBake()
    await search.run()
    const first = fetched.splice(0).length
    await search.run()
    expect(first - fetched.length).toBe(3)
  })

  test('a search can be stopped', async () => {
    const { search } = await beach()
    await expect(search.run({ signal: AbortSignal.abort() })).rejects.toThrow('aborted')
  })

  test('its tiles are repainted, and one undo after a bake brings back both them and it', async () => {
    const { team, ada, ben, search } = await beach()
    const tiles = count(ada, 'sand')
    remove(ada, 'grounds', 'sand', { replacement: 'snow', painted: await search.run() })
    await team.syncAndBake()
    expect([count(ben, 'snow'), ben.draft.content.grounds.has('sand')]).toEqual([tiles, false])
    ada.history.undo()
    await team.sync()
    expect([count(ben, 'sand'), ben.draft.content.grounds.has('sand')]).toEqual([tiles, true])
  })

  test('with no replacement its tiles become unpainted, but for those that were painted over since the search', async () => {
    const { team, ada, ben, search } = await beach()
    const painted = await search.run()
    ben.paint({ ...UNBAKED, radius: 2 }, 'mud')
    await team.sync()
    remove(ada, 'grounds', 'sand', { painted })
    expect([ada.groundAt(BAKED), ada.groundAt(UNBAKED)]).toEqual(['grass', 'mud'])
  })

  test('the ground of unpainted tiles cannot be deleted', async () => {
    const { ada } = await beach()
    expect(() => remove(ada, 'grounds', 'grass', { replacement: 'sand' })).toThrow('can be edited but not deleted')
  })

  test('a ground that is spread too widely to repaint cannot be deleted', async () => {
    const { ada, search } = await beach()
    const painted = (await search.run()).map((square) => ({ ...square, mask: undefined }))
    expect(() => remove(ada, 'grounds', 'sand', { painted })).toThrow('spread too widely')
  })
})
