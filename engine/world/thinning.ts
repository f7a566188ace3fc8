const HOUR = 3_600_000
const DAY = 24 * HOUR

/** Up to each age, the last checkpoint of every period stays. The longer periods are made of whole shorter ones. */
const PERIODS = [
  { age: 7 * DAY, period: HOUR },
  { age: 90 * DAY, period: DAY },
  { age: Infinity, period: 7 * DAY },
]

/** None that is younger is ever dropped. */
export const THINNED_FROM_AGE = DAY
/** One that was made on the way to something else is the way back from it. */
const SAFEGUARD_THINNED_FROM_AGE = 30 * DAY

export interface AgingCheckpoint {
  reason: string
  createdAt: Date
}

/** Which of one draft's checkpoints may go, unless something points at them. A named one and the first always stay. */
export function thinnedOut<Checkpoint extends AgingCheckpoint>(
  checkpoints: readonly Checkpoint[],
  now: number,
): Checkpoint[] {
  const periodsSeen = new Set<string>()
  return checkpoints
    .toSorted((a, b) => b.createdAt.getTime() - a.createdAt.getTime())
    .slice(0, -1)
    .filter(({ reason, createdAt }) => {
      const age = now - createdAt.getTime()
      if (reason === 'named' || age < (reason === 'timer' ? THINNED_FROM_AGE : SAFEGUARD_THINNED_FROM_AGE)) return false
      const { period } = PERIODS.find((tier) => age < tier.age)!
      const key = `${period}/${Math.floor(createdAt.getTime() / period)}`
      return periodsSeen.has(key) || !periodsSeen.add(key)
    })
}
