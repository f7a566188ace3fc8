import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { countUnbaked } from './bake'
import { LANES, META, readTerrainRoot } from './document'
import { EditError } from './draft'
import { Team } from './testing/team'

const SPOT = { x: 64, y: 64, radius: 8 }

/** The one list of problems that every author, and a newcomer, has. */
async function agreedProblems(team: Team): Promise<string[]> {
  const problems = (await team.join()).problems()
  for (const author of team.authors) expect(author.problems()).toEqual(problems)
  return problems
}

test('a move and a tint made at once both survive', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const oak = ada.place()
  await team.sync()
  ada.update(oak, { x: 20, y: 21 })
  ben.update(oak, { tint: '#ff0000' })
  await team.sync()
  for (const author of team.authors) expect(author.scenery(oak)).toMatchObject({ x: 20, y: 21, tint: '#ff0000' })
})

test('a move made while another deletes the object brings back no part of it', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const oak = ada.place()
  await team.sync()
  ada.remove(oak)
  ben.update(oak, { x: 20 })
  await team.sync()
  expect([ada.scenery(oak), ben.scenery(oak)]).toEqual([undefined, undefined])
  expect(await agreedProblems(team)).toEqual([])
})

test('a parent cycle made by two authors leaves both pieces at their own places, and is listed', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const [oak, pine] = [ada.place({ x: 10 }), ada.place({ kind: 'pine', x: 30 })]
  await team.sync()
  ada.update(oak, { parent: pine })
  ben.update(pine, { parent: oak })
  await team.sync()
  expect(await agreedProblems(team)).toEqual([
    'Oak is placed relative to itself.',
    'Pine is placed relative to itself.',
  ])
  for (const { draft } of team.authors) expect([oak, pine].map((id) => draft.scenery.get(id)!.x)).toEqual([10, 30])
})

test('scenery whose parent another has deleted stays, and is listed', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const table = ada.place({ kind: 'table' })
  await team.sync()
  ada.remove(table)
  const chair = ben.place({ kind: 'chair', parent: table, x: 1, y: 2 })
  await team.sync()
  expect(await agreedProblems(team)).toEqual(['Chair is placed relative to scenery that is gone.'])
  for (const { draft } of team.authors) expect(draft.scenery.get(chair)).toMatchObject({ x: 1, y: 2 })
})

test('scenery whose kind another has deleted stays, and is listed', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  ada.change([{ op: 'remove', collection: 'sceneryKinds', id: 'oak' }])
  const oak = ben.place()
  await team.sync()
  expect(await agreedProblems(team)).toEqual(['The scenery kind “oak” is missing.'])
  expect(ada.scenery(oak)).toBeDefined()
})

test.each([
  ['a number', () => 7],
  ['null', () => null],
  ['a nested map', () => new Y.Map()],
  ['an object with no place', () => ({ kind: 'oak' })],
  ['an object at infinity', () => ({ kind: 'oak', x: Infinity, y: 0, rotation: 0, scale: 1 })],
])('%s where scenery should be is left out, and listed', async (_, value) => {
  const team = await Team.of(1)
  await team.tamper((doc) => doc.getMap('scenery').set('odd', value()))
  expect(await agreedProblems(team)).toEqual([expect.stringContaining('“odd” in scenery is malformed')])
  expect(team.authors[0].draft.content.scenery.size).toBe(0)
})

test('an object with a malformed field is shown as it was placed until the field is put right', async () => {
  const team = await Team.of(1)
  const [ada] = team.authors
  const oak = ada.place()
  await team.sync()
  await team.tamper((doc) => doc.getMap('scenery').set(`${oak}/x`, 'east'))
  expect(await agreedProblems(team)).toEqual([expect.stringContaining('is malformed: x:')])
  expect(ada.scenery(oak)).toMatchObject({ x: 10 })

  ada.update(oak, { x: 12 })
  expect(ada.problems()).toEqual([])
})

test('a damaged patch is skipped and listed until a bake drops it', async () => {
  const team = await Team.of(1)
  const [ada] = team.authors
  ada.raise(SPOT, 3)
  await team.tamper((doc) => doc.getMap(LANES).set('9', Y.Array.from<Uint8Array | string>([Uint8Array.of(1), 'text'])))
  expect(await agreedProblems(team)).toEqual(['2 terrain patches are damaged, and are left out.'])
  await team.syncAndBake()
  expect([ada.problems(), ada.heightAt(SPOT), countUnbaked(team.server)]).toEqual([[], 3, 0])
})

test.each([
  ['an unknown kind', { kind: 'dragon' }, 'There is no scenery kind “dragon”'],
  ['a place outside the world', { x: 128 }, '(128, 10) is outside the world.'],
  ['a place that is no number', { x: NaN }, 'x:'],
  ['a scale of nothing', { scale: 0 }, 'scale:'],
  ['a parent that does not exist', { parent: 'gone' }, 'There is no scenery “gone”'],
])('scenery with %s is refused, and nothing is written', async (_, fields, message) => {
  const [ada] = (await Team.of(1)).authors
  expect(() => ada.place(fields)).toThrow(message)
  expect(ada.outbox).toEqual([])
})

test('scenery cannot be placed relative to what follows it', async () => {
  const [ada] = (await Team.of(1)).authors
  const table = ada.place()
  const chair = ada.place({ parent: table })
  expect(() => ada.update(table, { parent: chair })).toThrow(EditError)
})

test('an id that would be read as a field of another object is refused', async () => {
  const [ada] = (await Team.of(1)).authors
  const id = `${ada.place()}/x`
  const value = { kind: 'oak', x: 1, y: 1, rotation: 0, scale: 1 }
  expect(() => ada.change([{ op: 'put', collection: 'scenery', id, value }])).toThrow(EditError)
})

test('a patch too large for anyone to read is refused instead of written', async () => {
  const [ada] = (await Team.of(1)).authors
  const patch = { kind: 'add' as const, box: { x: 0, y: 0, width: 513, height: 1 }, deltas: new Int32Array(513) }
  expect(() => ada.draft.apply([{ op: 'patch', id: 1, patch }])).toThrow('512 tiles a side at most')
})

test('an edit reaches the journal even if a listener throws', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const stop = ada.draft.changed.listen(() => {
    throw new Error('A panel broke.')
  })
  expect(() => ada.raise(SPOT, 3)).toThrow('A panel broke.')
  stop()
  await team.sync()
  expect(ben.heightAt(SPOT)).toBe(3)
})

test.each(['my own', 'another’s'])('an edit made by a listener to %s edit reaches the journal', async (whose) => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const stop = ada.draft.changed.listen(() => {
    stop()
    ada.raise(SPOT, 3)
  })
  const oak = (whose === 'my own' ? ada : ben).place()
  await team.sync()
  await team.sync()
  expect([ben.heightAt(SPOT), ben.scenery(oak)?.kind]).toEqual([3, 'oak'])
})

test('a draft from a newer Worldloom is refused in so many words', async () => {
  const { server } = await Team.of(0)
  server.getMap(META).set('format', 2)
  expect(() => readTerrainRoot(server)).toThrow('This draft is in format 2, and this Worldloom reads up to 1.')
})
