import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { FormatError } from '../world/binary'
import { bringIn, planWork, type WorkPlan } from './bring-in'
import type { Edit } from './edit'
import type { Author } from './testing/author'
import { Team } from './testing/team'
import { refuseOversizedWork, workFileFormat } from './work-file'

const SPOT = { x: 64, y: 64, radius: 8 }
const origin = { world: 'w', draft: 'w', title: 'Meadow', author: 'Ada' }

const exportOf = ({ outbox }: Author): Uint8Array => workFileFormat.encode({ origin, entries: outbox })

/** Ada is shut out, and Ben has access. */
async function team() {
  const all = await Team.of(2)
  const [ada, ben] = all.authors
  async function bring(file = exportOf(ada), again = false): Promise<WorkPlan> {
    const plan = await planWork(ben.draft, all.worldBlobs, workFileFormat.decode(file).entries, again)
    bringIn(ben.history, plan)
    return plan
  }
  ada.online = false
  return { all, ada, ben, bring }
}

test('exported work lands as it was made, and one undo takes all of it back', async () => {
  const { ada, ben, bring } = await team()
  ada.raise(SPOT, 3)
  ada.flatten({ ...SPOT, x: 20 }, 2)
  ada.paint(SPOT, 'sand')
  const oak = ada.place({ tint: '#ff0000' })
  ada.change([{ op: 'set', collection: 'scenery', id: oak, fields: { x: 12, tint: undefined } }])
  const seenBy = (who: Author) => [
    who.heightAt(SPOT),
    who.heightAt({ x: 20, y: 64 }),
    who.groundAt(SPOT),
    who.scenery(oak),
  ]
  const before = seenBy(ben)
  await bring()
  expect(seenBy(ben)).toEqual([3, 2, 'sand', { kind: 'oak', x: 12, y: 10, rotation: 0, scale: 1 }])
  ben.history.undo()
  expect(seenBy(ben)).toEqual(before)
})

test('a file that is brought in twice counts once, even after a bake', async () => {
  const { all, ada, ben, bring } = await team()
  ada.raise(SPOT, 3)
  await bring()
  await all.syncAndBake()
  expect(await bring()).toMatchObject({ fitting: [], present: 1 })
  expect(ben.heightAt(SPOT)).toBe(3)
})

test('a later export adds only what is new', async () => {
  const { ada, ben, bring } = await team()
  ada.raise(SPOT, 3)
  await bring()
  ada.raise(SPOT, 1)
  await bring()
  expect(ben.heightAt(SPOT)).toBe(4)
})

test('an edit that its author has saved since is not brought in', async () => {
  const { all, ada, ben, bring } = await team()
  ada.raise(SPOT, 3)
  const file = exportOf(ada)
  ada.online = true
  await all.syncAndBake()
  await bring(file)
  expect(ben.heightAt(SPOT)).toBe(3)
})

test('after an undo it can be brought in again, and after a redo it cannot', async () => {
  const { ada, ben, bring } = await team()
  ada.raise(SPOT, 3)
  await bring()
  ben.history.undo()
  await bring()
  expect(ben.heightAt(SPOT)).toBe(3)
  ben.history.undo()
  ben.history.redo()
  await bring()
  expect(ben.heightAt(SPOT)).toBe(3)
})

test('whoever asks for it again gets it again', async () => {
  const { ada, ben, bring } = await team()
  ada.raise(SPOT, 3)
  await bring()
  await bring(undefined, true)
  expect(ben.heightAt(SPOT)).toBe(6)
})

test('a flatten that its author undid leaves the ground as others have shaped it', async () => {
  const { ada, ben, bring } = await team()
  ada.flatten(SPOT, 1)
  ada.history.undo()
  ben.raise(SPOT, 5)
  await bring()
  expect(ben.heightAt(SPOT)).toBe(5)
})

const OAK = { kind: 'oak', x: 1, y: 1, rotation: 0, scale: 1 }
const put = (collection: 'scenery' | 'models', value: Record<string, unknown>): Edit[number] => ({
  op: 'put',
  collection,
  id: 'odd',
  value,
})
const paint = (x: number, code: number): Edit[number] => ({
  op: 'patch',
  id: 1,
  patch: { kind: 'paint', layer: 'grounds', box: { x, y: 0, width: 1, height: 1 }, mask: Uint8Array.of(1), values: Uint16Array.of(code) }, // prettier-ignore
})

test.each<[string, Edit[number]]>([
  ['changes an object that', { op: 'set', collection: 'scenery', id: 'gone', fields: { x: 1 } }],
  ['needs a catalog entry', put('scenery', { ...OAK, kind: 'gone' })],
  ['needs an object', put('scenery', { ...OAK, parent: 'gone' })],
  ['is outside the world', put('scenery', { ...OAK, x: 500 })],
  ['is outside the world', paint(500, 0)],
  ['leaves an object invalid', put('scenery', { ...OAK, scale: 50 })],
  ['uses art', put('models', { name: 'Urn', hash: 'a'.repeat(64), scale: 1, up: 'y', centred: true })],
  ['paints a ground material', paint(0, 9999)],
])('a change that %s is left out, and the rest of its edit is not', async (reason, change) => {
  const { ada, ben, bring } = await team()
  const oak = ada.place()
  ada.outbox[0].edit.push(change)
  const { misfits } = await bring()
  expect([...misfits]).toEqual([[expect.stringContaining(reason), 1]])
  expect([[...ben.draft.content.scenery.keys()], ben.draft.unbakedPatches, ben.problems()]).toEqual([[oak], [], []])
})

test('a file that is cut short or has any byte changed is refused, by name', async () => {
  const { ada } = await team()
  ada.raise(SPOT, 3)
  ada.place()
  const file = exportOf(ada)
  fc.assert(
    fc.property(fc.integer({ min: 5, max: file.length - 1 }), fc.integer({ min: 1, max: 255 }), (at, flip) => {
      for (const damaged of [file.slice(0, at), file.with(at, file[at] ^ flip)])
        expect(() => workFileFormat.decode(damaged)).toThrow('This file of unsaved work is damaged: ')
    }),
    { seed: 1 },
  )
  expect(() => workFileFormat.decode(file.with(4, 2))).toThrow('is in format 2, and this Worldloom reads up to 1')
  expect(() => workFileFormat.decode(new Uint8Array(99))).toThrow('This is not a Worldloom file of unsaved work.')
  expect(() => refuseOversizedWork(2 ** 30)).toThrow('256 MB at most')
})

test('a file with a sound checksum and an unreadable edit is refused too', async () => {
  const { ada, bring } = await team()
  ada.place()
  ada.outbox[0].update = Uint8Array.of(9, 9, 9)
  await expect(bring()).rejects.toThrow(FormatError)
})

test('a file in format 1 is still brought in', async () => {
  const { ben, bring } = await team()
  await bring(new Uint8Array(readFileSync(new URL('testing/format-1.wlwork', import.meta.url))))
  const scenery = [...ben.draft.content.scenery.values()]
  expect([ben.heightAt(SPOT), ben.groundAt(SPOT), scenery]).toMatchObject([3, 'sand', [{ kind: 'oak', x: 12 }]])
})
