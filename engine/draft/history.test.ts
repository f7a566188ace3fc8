import { describe, expect, test } from 'vitest'
import { draw, drawn } from '../nav/testing/grid'
import { raisePatch } from './brushes'
import { encodeDocument, loadDocument } from './document'
import { updateObject } from './objects'
import { Team } from './testing/team'

const SPOT = { x: 64, y: 64, radius: 8 }

describe.each([
  ['with no bake', (team: Team) => team.sync()],
  ['with a bake after every step', (team: Team) => team.syncAndBake()],
])('%s', (_, settle) => {
  test('two offline raises of 3 m and 5 m make 8 m, and 5 m once the first is undone', async () => {
    const team = await Team.of(2)
    const [ada, ben] = team.authors
    ada.online = ben.online = false
    ada.raise(SPOT, 3)
    ben.raise(SPOT, 5)
    for (const author of team.authors) {
      author.online = true
      await settle(team)
    }
    expect([ada.heightAt(SPOT), ben.heightAt(SPOT)]).toEqual([8, 8])

    expect(ada.history.undo()?.leftAlone).toBe(false)
    await settle(team)
    expect([ada.heightAt(SPOT), ben.heightAt(SPOT)]).toEqual([5, 5])
  })

  test('an edit can be undone and redone again and again', async () => {
    const team = await Team.of(2)
    const [ada, ben] = team.authors
    ada.flatten(SPOT, 4)
    const seen = []
    for (const step of ['undo', 'redo', 'undo', 'redo'] as const) {
      await settle(team)
      ada.history[step]()
      await settle(team)
      seen.push(ben.heightAt(SPOT))
    }
    expect(seen).toEqual([0, 4, 0, 4])
  })

  test('undoing a raise leaves ground that another has flattened since, and says so', async () => {
    const team = await Team.of(2)
    const [ada, ben] = team.authors
    ada.raise({ ...SPOT, radius: 20 }, 3)
    await settle(team)
    ben.flatten(SPOT, 10)
    await settle(team)

    expect(ada.history.undo()?.leftAlone).toBe(true)
    await settle(team)
    expect(ben.heightAt(SPOT)).toBe(10)
    expect(ben.heightAt({ x: SPOT.x + 10, y: SPOT.y })).toBe(0)
  })

  test('a raise is undone in full when the flatten over it has been undone', async () => {
    const team = await Team.of(2)
    const [ada, ben] = team.authors
    ada.raise(SPOT, 3)
    await settle(team)
    ben.flatten(SPOT, 10)
    await settle(team)
    ben.history.undo()
    await settle(team)

    expect(ada.history.undo()?.leftAlone).toBe(false)
    await settle(team)
    expect(ben.heightAt(SPOT)).toBe(0)
  })

  test('undoing a flatten keeps what another has raised on it', async () => {
    const team = await Team.of(2)
    const [ada, ben] = team.authors
    ada.flatten(SPOT, 10)
    await settle(team)
    ben.raise(SPOT, 2)
    await settle(team)
    ada.history.undo()
    await settle(team)
    expect(ben.heightAt(SPOT)).toBe(2)
  })

  test('undoing paint leaves the tiles that another has painted since, and says so', async () => {
    const team = await Team.of(2)
    const [ada, ben] = team.authors
    ada.paint({ x: 2.5, y: 1.5, radius: 2.5 }, 'sand')
    await settle(team)
    ben.paint({ x: 4.5, y: 1.5, radius: 1 }, 'rock')
    await settle(team)

    expect(ada.history.undo()?.leftAlone).toBe(true)
    await settle(team)
    expect(draw({ x: 0, y: 0, width: 7, height: 3 }, (x, y) => ben.groundAt({ x, y })[0])).toBe(
      drawn(`
        ggggrgg
        gggrrrg
        ggggrgg`),
    )
  })

  test('an offline flatten that was undone harms nobody’s work', async () => {
    const team = await Team.of(2)
    const [ada, ben] = team.authors
    ben.online = false
    ben.flatten(SPOT, 1)
    ben.history.undo()
    ada.raise(SPOT, 5)
    await settle(team)
    ben.online = true
    await settle(team)
    expect([ada.heightAt(SPOT), ben.heightAt(SPOT)]).toEqual([5, 5])
  })
})

test('paint that was covered and baked while I was away survives my undo', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  ada.paint(SPOT, 'sand')
  await team.syncAndBake()
  ada.online = false
  ben.paint(SPOT, 'rock')
  await team.syncAndBake()
  ada.history.undo()
  ada.online = true
  await team.sync()
  expect(ada.groundAt(SPOT)).toBe('rock')
})

test('undo takes back my own edit, not the newest in the draft', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const [mine, theirs] = [ada.place(), ben.place()]
  await team.sync()
  ada.history.undo()
  await team.sync()
  expect([...ben.draft.content.scenery.keys()]).toEqual([theirs])
  expect(ada.scenery(mine)).toBeUndefined()
})

test('undoing a move leaves the object where another has moved it since, and says so', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const oak = ada.place()
  ada.update(oak, { x: 20, y: 20, rotation: 90 })
  await team.sync()
  ben.update(oak, { x: 30 })
  await team.sync()
  expect(ada.history.undo()?.leftAlone).toBe(true)
  expect(ada.scenery(oak)).toMatchObject({ x: 30, y: 20, rotation: 0 })
})

test('undoing a placement keeps an object that another has worked on, and says so', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const oak = ada.place()
  await team.sync()
  ben.update(oak, { tint: '#ff0000' })
  await team.sync()
  expect(ada.history.undo()?.leftAlone).toBe(true)
  expect(ada.scenery(oak)).toMatchObject({ tint: '#ff0000' })
})

test('undoing a move does not bring back an object that another has deleted', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const oak = ada.place()
  ada.update(oak, { x: 20 })
  await team.sync()
  ben.remove(oak)
  await team.sync()
  expect(ada.history.undo()?.leftAlone).toBe(true)
  expect(ada.scenery(oak)).toBeUndefined()
})

test('the winner of two concurrent writes undoes to the earlier value, not to none', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const oak = ada.place({ scale: 1.5 })
  await team.sync()
  ada.update(oak, { scale: 2 })
  ben.update(oak, { scale: 3 })
  await team.sync()
  ben.history.undo()
  await team.sync()
  expect(ada.scenery(oak)).toMatchObject({ scale: 1.5 })
})

test('undoing a deletion brings back the object as last edited, with what followed it', async () => {
  const [ada] = (await Team.of(1)).authors
  const table = ada.place({ kind: 'table' })
  const chair = ada.place({ kind: 'chair', parent: table, x: 1, y: 0 })
  ada.update(table, { x: 20 })
  ada.remove(table)
  expect(ada.draft.content.scenery.size).toBe(0)
  ada.history.undo()
  expect(ada.draft.scenery.get(chair)).toMatchObject({ x: 21, y: 10 })
})

test('undo unsets a field that the edit added', async () => {
  const [ada] = (await Team.of(1)).authors
  const oak = ada.place()
  ada.update(oak, { tint: '#ff0000' })
  ada.history.undo()
  expect(ada.scenery(oak)).not.toHaveProperty('tint')
})

test('a gesture that edits an object and then replaces it is undone whole', async () => {
  const [ada] = (await Team.of(1)).authors
  const ref = { collection: 'scenery' as const, id: ada.place({ tint: '#000000' }) }
  ada.history.perform('Replace', (gesture) => {
    gesture.change([updateObject(ada.draft, ref, { tint: '#ff0000' })])
    gesture.change([{ op: 'put', ...ref, value: { kind: 'pine', x: 1, y: 1, rotation: 0, scale: 1 } }])
  })
  expect(ada.history.undo()?.leftAlone).toBe(false)
  expect(ada.scenery(ref.id)).toMatchObject({ kind: 'oak', x: 10, tint: '#000000' })
})

test('others see a stroke as it is drawn, and cancelling it leaves no trace and no undo step', async () => {
  const team = await Team.of(2)
  const [ada, ben] = team.authors
  const stroke = ada.history.begin('Raise')
  stroke.patch(raisePatch(SPOT, 1, ada.draft.terrain.bounds))
  await team.syncAndBake()
  stroke.patch(raisePatch(SPOT, 1, ada.draft.terrain.bounds))
  await team.sync()
  expect(ben.heightAt(SPOT)).toBe(2)

  stroke.cancel()
  await team.sync()
  expect(ben.heightAt(SPOT)).toBe(0)
  expect(ada.history.undo()).toBeUndefined()
})

test('a step that fails half way is taken back', async () => {
  const [ada] = (await Team.of(1)).authors
  const failing = (): void =>
    ada.history.perform('Both', (gesture) => {
      gesture.patch(raisePatch(SPOT, 1, ada.draft.terrain.bounds))
      gesture.change([{ op: 'set', collection: 'scenery', id: 'gone', fields: { x: 1 } }])
    })
  expect(failing).toThrow('There is no “gone”')
  expect(ada.heightAt(SPOT)).toBe(0)
})

test('a new edit ends what could be redone', async () => {
  const [ada] = (await Team.of(1)).authors
  ada.raise(SPOT, 1)
  ada.history.undo()
  ada.raise(SPOT, 2)
  expect(ada.history.redo()).toBeUndefined()
})

test('the history ends when the document is replaced, since that may lack its edits', async () => {
  const team = await Team.of(1)
  const [ada] = team.authors
  ada.raise(SPOT, 3)
  ada.draft.replace(loadDocument([encodeDocument(team.server)]))
  expect(ada.history.undo()).toBeUndefined()
  expect(ada.heightAt(SPOT)).toBe(0)
})
