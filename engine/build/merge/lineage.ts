import type { Hash } from '../../world/blobs'

/** One draft as it was at one time, in milliseconds. */
export interface Moment {
  draft: string
  at: number
  snapshot: Hash
}

/** A draft was branched from a moment, had one merged into it, had that merge taken back, or was restored to one. */
export interface Step {
  kind: 'branch' | 'merge' | 'unmerge' | 'restore'
  draft: string
  at: number
  from: Moment
  /** The draft's content on either side of the step. */
  before: Hash
  after: Hash
}

/** A snapshot, or one that must first be made by a merge in which every overlap goes to one side. */
export type MergeBase = Hash | { base: MergeBase; ours: MergeBase; theirs: MergeBase; take: 'base' | 'theirs' }

/** Of each draft, the latest moment whose work is taken in: a version vector. */
type Seen = ReadonlyMap<string, Moment>

interface Standing {
  seen: Seen
  /** What it had seen when it was branched. No restore goes back past that: it is then an edit like any other. */
  inherited: Seen
  /** What it would have seen but for `merges`. */
  unmerged: Seen
  /** The merges into it that have not been taken back. */
  merges: readonly Step[]
}

const UNRELATED: Standing = { seen: new Map(), inherited: new Map(), unmerged: new Map(), merges: [] }

const covers = (seen: Seen, { draft, at }: Moment): boolean => (seen.get(draft)?.at ?? -Infinity) >= at

function join(seen: Seen, moments: Iterable<Moment>): Seen {
  const joined = new Map(seen)
  for (const moment of moments) if (!covers(joined, moment)) joined.set(moment.draft, moment)
  return joined
}

/** How a world's drafts descend from each other, which says what any two of them have in common. */
export class Lineage {
  private readonly standings = new Map<string, { at: number; standing: Standing }[]>()

  constructor(steps: readonly Step[]) {
    for (const step of steps.toSorted((a, b) => a.at - b.at)) {
      const earlier = this.standings.get(step.draft) ?? []
      earlier.push({ at: step.at, standing: this.after(step, earlier.at(-1)?.standing ?? UNRELATED) })
      this.standings.set(step.draft, earlier)
    }
  }

  /** What to measure each side's changes from, so that nothing that one has had from the other comes again. */
  baseOf(ours: Moment, theirs: Moment): MergeBase {
    return this.common(this.seenAt(ours), this.seenAt(theirs), (moment) =>
      moment.draft === ours.draft
        ? this.withoutTakenBack(moment, ours, theirs.draft)
        : moment.draft === theirs.draft
          ? this.withoutTakenBack(moment, theirs, ours.draft)
          : moment.snapshot,
    )
  }

  /** Those that have not been taken back, in order. */
  mergesInto(target: string): readonly Step[] {
    return this.standings.get(target)?.at(-1)?.standing.merges ?? []
  }

  lastMerge(source: string, target: string): Step | undefined {
    return this.mergesInto(target).findLast(({ from }) => from.draft === source)
  }

  private after(step: Step, now: Standing): Standing {
    const { kind, draft, from } = step
    if (kind === 'merge') return { ...now, seen: this.takeIn(now.seen, step), merges: [...now.merges, step] }
    if (kind === 'unmerge') {
      const merges = now.merges.filter((merge) => merge.from.draft !== from.draft || merge.from.at !== from.at)
      return { ...now, seen: merges.reduce((seen, merge) => this.takeIn(seen, merge), now.unmerged), merges }
    }
    if (kind === 'restore' && from.draft === draft) return this.standingAt(from)
    const seen = join(now.inherited, this.seenAt(from).values())
    return { seen, inherited: kind === 'branch' ? seen : now.inherited, unmerged: seen, merges: [] }
  }

  private takeIn(seen: Seen, { draft, from }: Step): Seen {
    const brought = this.seenAt(from)
    // What the source had from this very draft is here still, or was taken back and does not return with this merge.
    const own = brought.get(draft)
    const echoed = own ? this.seenAt(own) : UNRELATED.seen
    return join(
      seen,
      [...brought.values()].filter((moment) => moment === from || !covers(echoed, moment)),
    )
  }

  private standingAt({ draft, at }: Moment): Standing {
    return this.standings.get(draft)?.findLast((entry) => entry.at < at)?.standing ?? UNRELATED
  }

  private seenAt(moment: Moment): Seen {
    return new Map(this.standingAt(moment).seen).set(moment.draft, moment)
  }

  /** Where two drafts have each taken in the other at once, neither moment is the later, and the base is their merge. */
  private common(one: Seen, other: Seen, contentOf = ({ snapshot }: Moment): MergeBase => snapshot): MergeBase {
    const shared = [...one.values()].flatMap((moment) => {
      const counterpart = other.get(moment.draft)
      return counterpart ? [counterpart.at < moment.at ? counterpart : moment] : []
    })
    const latest = shared
      .filter((moment) => !shared.some((later) => later !== moment && covers(this.seenAt(later), moment)))
      .sort((a, b) => a.at - b.at)
    const [first, ...rest] = latest
    let [base, seen] = [contentOf(first), this.seenAt(first)]
    for (const next of rest) {
      base = { base: this.common(seen, this.seenAt(next)), ours: base, theirs: contentOf(next), take: 'base' }
      seen = join(seen, this.seenAt(next).values())
    }
    return base
  }

  /** A merge that was taken back must not look like the deletion of the other draft's work. */
  private withoutTakenBack(moment: Moment, now: Moment, other: string): MergeBase {
    const kept = this.standingAt(now).merges
    return this.standingAt(moment)
      .merges.filter((step) => step.from.draft === other && !kept.includes(step))
      .reduceRight<MergeBase>(
        (ours, { before, after }) => ({ base: after, ours, theirs: before, take: 'theirs' }),
        moment.snapshot,
      )
  }
}
