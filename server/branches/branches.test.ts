import { expect, test } from 'vitest'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = sharedStudio()
const HILL = { x: 20, y: 20, radius: 5 }

async function branchedWorld() {
  const world = await TestWorld.create(studio, { width: 48, height: 48 })
  const main = await world.openDraft()
  const oak = await main.scenery.place({ kind: 'oak', x: 5, y: 5 })
  const id = await main.branch('Harbour')
  return { world, main, oak, id, branch: await world.openDraft(studio.token, 'Harbour') }
}

const hashOf = async (world: TestWorld, ref: string) => (await world.api('GET', `/snapshots/${ref}`)).body.hash

test('a branch is edited and grown apart from the main draft, and a merge gives that its exact content', async () => {
  const { world, main, branch, id } = await branchedWorld()
  const before = await hashOf(world, `draft:${world.id}`)
  await branch.terrain.raise({ ...HILL, metres: 3 })
  await branch.saved()
  expect(await world.api('POST', `/terrain/grow?draft=${id}`, { east: 16 })).toMatchObject({ status: 200 })
  expect(await hashOf(world, `draft:${world.id}`)).toBe(before)
  expect((await world.api('GET', '')).body.width).toBe(48)

  const { checkpoint } = await main.merge('Harbour')
  expect([await main.terrain.heightAt(20, 20), main.bounds.width]).toEqual([3, 64])
  expect(await hashOf(world, `draft:${world.id}`)).toBe(await hashOf(world, `draft:${id}`))
  expect(await hashOf(world, `checkpoint:${checkpoint}`)).toBe(before)
})

test('a choice is asked again if the target changes under it, and other edits are kept', async () => {
  const { main, branch, oak } = await branchedWorld()
  await branch.scenery.update(oak, { x: 6 })
  await branch.saved()
  await main.scenery.update(oak, { x: 7 })
  const choose = async () => ({ choices: { [(await main.previewMerge('Harbour')).overlaps[0].id]: 'theirs' as const } })
  const stale = await choose()
  await main.scenery.update(oak, { x: 8 })
  await expect(main.merge('Harbour', stale)).rejects.toThrow('1 overlap is not settled')
  expect(main.scenery.list()).toMatchObject([{ x: 8 }])

  const fresh = await choose()
  await main.scenery.update(oak, { rotation: 90 })
  await main.merge('Harbour', fresh)
  expect(main.scenery.list()).toMatchObject([{ x: 6, rotation: 90 }])
})

test('merges made at once, both ways, add two hills together once, and keep the strokes made meanwhile', async () => {
  const { world, main, branch, id } = await branchedWorld()
  await Promise.all([main.terrain.raise({ ...HILL, metres: 2 }), branch.terrain.raise({ ...HILL, metres: 3 })])
  await branch.saved()
  const choices = { [(await main.previewMerge('Harbour')).overlaps[0].id]: 'both' }
  const merges = [1, 2, 3].map(() => world.api('POST', '/merges', { source: `draft:${id}`, choices }))
  let strokes = 0
  for (let merged = false; !merged; strokes++) {
    merged = await Promise.race([Promise.all(merges).then(() => true), main.saved().then(() => false)])
    await main.terrain.raise({ x: 40, y: 40, radius: 2, metres: 1 })
  }
  expect((await Promise.all(merges)).map(({ body }) => body.checkpoint !== null).sort()).toEqual([false, false, true])

  await branch.terrain.raise({ ...HILL, x: 8, metres: 1 })
  await Promise.all([main.saved(), branch.saved()])
  await Promise.all([main.merge('Harbour'), branch.merge('main')])
  for (const { terrain } of [main, branch])
    expect(await Promise.all([terrain.heightAt(20, 20), terrain.heightAt(8, 20), terrain.heightAt(40, 40)])).toEqual([
      5,
      1,
      strokes,
    ])
})

test('a checkpoint of a branch merges without its later edits, and again after a restore has taken it back', async () => {
  const { world, main, branch, id } = await branchedWorld()
  await branch.terrain.raise({ ...HILL, metres: 3 })
  await branch.saved()
  const source = `checkpoint:${(await world.api('POST', '/checkpoints', { name: 'Approved', draft: id })).body.id}`
  await branch.terrain.raise({ ...HILL, metres: 1 })
  const { checkpoint } = await main.merge(source)
  expect(await main.terrain.heightAt(20, 20)).toBe(3)
  expect(await world.api('POST', `/checkpoints/${checkpoint}/restore`)).toMatchObject({ status: 200 })
  expect(await branch.merge('main')).toEqual({ id: null, checkpoint: null })
  await main.merge(source)
  expect([await main.terrain.heightAt(20, 20), await branch.terrain.heightAt(20, 20)]).toEqual([3, 4])
})

test('a merge is in the timeline, and taking it back keeps later work and lets it be made again', async () => {
  const { world, main, branch } = await branchedWorld()
  await branch.terrain.raise({ ...HILL, metres: 3 })
  await branch.saved()
  const { id } = await main.merge('Harbour')
  expect((await world.api('GET', '/timeline?limit=2')).body.entries).toMatchObject([
    { id, text: 'merged Harbour into Main draft', places: [expect.anything()], restore: { takenBack: false } },
    { name: 'Before merging Harbour', reason: 'merge' },
  ])
  const mergedAt = async () => (await world.api('GET', '/branches')).body[0].mergedAt
  expect(await mergedAt()).not.toBeNull()
  await main.terrain.raise({ ...HILL, metres: 1 })
  const takenBack = await main.checkpoints.takeBack(id!)
  expect([await main.terrain.heightAt(20, 20), await mergedAt()]).toEqual([1, null])
  expect((await main.previewMerge('Harbour')).overlaps).toMatchObject([{ kind: 'heights' }])

  await main.checkpoints.takeBack(takenBack.id!)
  expect(await main.merge('Harbour')).toEqual({ id: null, checkpoint: null })
  expect(await main.terrain.heightAt(20, 20)).toBe(4)
})

test('offline edits to the target land on top of a merge, and their author hears of what it removed', async () => {
  const { world, main, branch, oak } = await branchedWorld()
  const ada = await world.openTab()
  ada.disconnect()
  await ada.scenery.update(oak, { x: 9 })
  await ada.terrain.raise({ ...HILL, metres: 1 })
  await branch.scenery.remove(oak)
  await branch.terrain.raise({ ...HILL, metres: 3 })
  await branch.saved()
  await main.merge('Harbour')
  await ada.connect()
  await ada.saved()
  expect(await world.heightAt(HILL)).toBe(4)
  expect(ada.session.lateEdits[0].stranded).toMatchObject([{ id: oak, fields: { x: 9 } }])
})

test('a branch can be restored to its start, and then has nothing to bring', async () => {
  const { main, branch, oak } = await branchedWorld()
  await branch.scenery.remove(oak)
  const [first] = await branch.checkpoints.list()
  await branch.checkpoints.restore(first.id)
  expect([first.name, branch.scenery.list().length]).toEqual(['The new branch', 1])
  expect(await main.merge('Harbour')).toEqual({ id: null, checkpoint: null })
})

test('a deleted branch leaves a checkpoint, and comes back with the edits that never reached it', async () => {
  const { world, branch, id } = await branchedWorld()
  await branch.terrain.raise({ ...HILL, metres: 3 })
  await branch.saved()
  const last = await hashOf(world, `draft:${id}`)
  branch.disconnect()
  await branch.terrain.raise({ ...HILL, metres: 1 })
  const { checkpoint } = (await world.api('DELETE', `/branches/${id}`)).body
  expect(await hashOf(world, `checkpoint:${checkpoint}`)).toBe(last)
  expect((await world.api('GET', '/branches')).body).toEqual([])
  await expect(branch.connect()).rejects.toThrow()
  expect((await world.api('GET', `/timeline?draft=${id}`)).body.entries).toMatchObject([
    { id: checkpoint },
    { text: 'raised ground' },
    { name: 'The new branch' },
  ])

  await world.api('POST', '/branches', { name: 'Harbour' })
  await world.api('POST', `/deleted-branches/${id}/bring-back`)
  await branch.connect()
  await branch.saved()
  const back = await world.openDraft(studio.token, 'Harbour 2')
  expect(await back.terrain.heightAt(20, 20)).toBe(4)
})

test('what cannot be done is refused with its cause', async () => {
  const { world, id } = await branchedWorld()
  const other = await TestWorld.create(studio, { width: 8, height: 8 })
  const answers = await Promise.all([
    world.api('POST', '/branches', { name: 'harbour' }),
    world.api('PATCH', `/branches/${id}`, { name: 'Main draft' }),
    world.api('DELETE', `/branches/${world.id}`),
    world.api('POST', '/branches', { name: 'Lost', from: 'checkpoint:none' }),
    world.api('POST', '/merges', { source: `draft:${world.id}` }),
    other.api('POST', '/merges', { source: `draft:${id}` }),
    other.api('POST', `/terrain/grow?draft=${id}`, { east: 1 }),
    other.api('DELETE', `/branches/${id}`),
  ])
  expect(answers.map(({ status, body }) => `${status} ${body.detail}`)).toEqual([
    '409 This world has a draft named “harbour” already.',
    '409 This world has a draft named “Main draft” already.',
    '400 The main draft cannot be deleted.',
    '404 This world has no such checkpoint.',
    expect.stringContaining('400 A draft cannot be merged into itself.'),
    ...Array(3).fill('404 This world has no such draft.'),
  ])
})
