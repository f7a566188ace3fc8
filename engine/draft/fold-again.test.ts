import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { WriteBlob } from '../world/blobs'
import { foldPatches, type Fold } from './bake'
import { Team } from './testing/team'

test('carrying on from an earlier fold gives what folding afresh does, through undos, late patches and bakes', async () => {
  const step = fc.record({ who: fc.nat(1), act: fc.nat(5), x: fc.integer({ min: 58, max: 68 }) })
  const property = fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 12 }), async (steps) => {
    const team = await Team.of(2)
    const { read, write } = team.blobs
    let fold: Fold | undefined
    for (const { who, act, x } of steps) {
      const [author, dab] = [team.authors[who], { x, y: 10, radius: 4 }]
      if (act < 2) author.raise(dab, 2)
      else if (act === 2) author.flatten(dab, 1)
      else if (act === 3) author.history.undo()
      else if (act === 4) author.online = !author.online
      else await team.bake()
      await team.sync()
      fold = await foldPatches(team.server, read, write, fold)
      expect(fold.root).toBe((await foldPatches(team.server, read, write)).root)
    }
  })
  await fc.assert(property, { seed: 6, numRuns: 20 })
})

test('carrying on writes only what the new stroke touches', async () => {
  const team = await Team.of(1)
  const { read, write } = team.blobs
  const stroke = async (x: number, earlier?: Fold) => {
    team.authors[0].raise({ x, y: 10, radius: 4 }, 1)
    await team.sync()
    let blobs = 0
    const counting: WriteBlob = (bytes) => (blobs++, write(bytes))
    return { fold: await foldPatches(team.server, read, counting, earlier), blobs }
  }
  const first = await stroke(10)
  expect((await stroke(100, first.fold)).blobs).toBe(first.blobs)
})
