import { expect, test } from 'vitest'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = sharedStudio()
const world = await TestWorld.create(studio, { width: 48, height: 48 })
const changes = (query: string) => world.api('GET', `/changes?${query}`)

test('a branch is compared with a checkpoint, a release and nothing, either way round and all at once', async () => {
  const main = await world.openDraft()
  await main.checkpoints.make('Bare')
  const [{ id, hash }] = await main.checkpoints.list()
  await main.scenery.place({ kind: 'oak', x: 5, y: 5 })
  await main.saved()
  await world.publish()
  const branchId = (await world.api('POST', '/branches', { name: 'Hills' })).body.id
  const branch = await world.openDraft(studio.token, 'Hills')
  await branch.terrain.raise({ x: 40, y: 40, radius: 5, metres: 1 })
  await branch.saved()

  const hills = `draft:${branchId}`
  const queries = [
    `before=checkpoint:${id}&after=${hills}`,
    `before=${hills}&after=release:1`,
    `after=checkpoint:${id}`,
  ]
  const [forward, back, whole] = (await Promise.all(queries.map(changes))).map(({ body }) => body)
  expect(forward).toMatchObject({
    description: 'Ground raised by up to 1 m, an oak added and 1 tile blocked.',
    before: { label: 'Bare', hash },
    after: { label: 'Hills' },
    places: [{ name: 'North-east' }, { name: 'South-west', objects: [{ name: 'Oak', verb: 'added' }] }],
  })
  expect(back.description).toBe('Ground lowered by up to 1 m.')
  expect(whole.description).toMatch(/^A new world of 48 × 48 tiles/)
  expect((await changes(`before=release:1&after=draft:${world.id}`)).body.same).toBe(true)
})

test('a ref that is missing, malformed or of another world is refused', async () => {
  const other = await TestWorld.create(studio, { width: 8, height: 8 })
  const after = `after=draft:${world.id}`
  const queries = ['before=release:1', `before=yesterday&${after}`, `before=draft:${other.id}&${after}`]
  expect(await Promise.all(queries.map(changes))).toMatchObject([
    { status: 400, body: { detail: expect.stringContaining('after') } },
    { status: 400, body: { detail: expect.stringContaining('“yesterday”') } },
    { status: 404 },
  ])
})
