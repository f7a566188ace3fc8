import fc from 'fast-check'
import { expect, test } from 'vitest'
import { thinnedOut } from './thinning'

const HOUR = 3_600_000
const DAY = 24 * HOUR
/** A midnight on which a week of the epoch's begins. */
const NOW = 2800 * 7 * DAY

const aged = (age: number, reason = 'timer') => ({ reason, createdAt: new Date(NOW - age) })

function kept(checkpoints: ReturnType<typeof aged>[], now = NOW) {
  const gone = new Set(thinnedOut(checkpoints, now))
  return checkpoints.filter((checkpoint) => !gone.has(checkpoint))
}

test('of one every ten minutes, all stay for a day, one an hour for a week, one a day for 90 days, then one a week', () => {
  const ages = kept(Array.from({ length: 182 * 144 }, (_, index) => aged((index * HOUR) / 6 + 1))).map(
    ({ createdAt }) => NOW - createdAt.getTime(),
  )
  const between = (from: number, to: number) => ages.filter((age) => age >= from * DAY && age < to * DAY).length
  expect([between(0, 1), between(1, 7), between(7, 90), between(91, 175)]).toEqual([144, 6 * 24, 83, 12])
})

test('one that was made before a restore stays for 30 days', () => {
  const checkpoints = [29, 29.1, 31.1, 31.2, 400].map((days) => aged(days * DAY, 'restore'))
  expect(thinnedOut(checkpoints, NOW)).toEqual([checkpoints[3]])
})

test('named ones, the first and the last always stay, and thinning often ends the same as thinning once', () => {
  const ages = fc.uniqueArray(fc.nat(2000), { minLength: 1, maxLength: 60, size: 'max' })
  const property = fc.property(ages, fc.array(fc.nat(200)), (tens, days) => {
    const all = tens.toSorted((a, b) => a - b).map((ten) => aged(ten * 600_000, ten % 7 ? 'timer' : 'named'))
    const often = [...days.toSorted((a, b) => a - b), 200].reduce((left, day) => kept(left, NOW + day * DAY), all)
    expect(often).toEqual(
      expect.arrayContaining([all[0], all.at(-1), ...all.filter(({ reason }) => reason === 'named')]),
    )
    expect(often).toEqual(kept(all, NOW + 200 * DAY))
  })
  fc.assert(property, { seed: 1 })
})
