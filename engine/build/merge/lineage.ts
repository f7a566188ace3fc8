import type { Hash } from '../../world/blobs'

/** One draft as it was at one time, in milliseconds. */
export interface Moment {
  draft: string
  at: number
  snapshot: Hash
}

/** A draft was branched from a moment, had one merged into it, or was restored to one. */
export interface Step {
  kind: 'branch' | 'merge' | 'restore'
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
  /** The merges into it that no restore has taken back. */
  merges: readonly Step[]
}

const UNRELATED: Standing = { seen: new Map(), inherited: new Map(), merges: [] }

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

  private after(step: Step, now: Standing): Standing {
    const { kind, draft, from } = step
    const brought = this.seenAt(from)
    if (kind === 'branch') return { seen: brought, inherited: brought, merges: [] }
    if (kind === 'restore') {
      const merges = from.draft === draft ? this.standingAt(from).merges : []
      return { ...now, seen: join(now.inherited, brought.values()), merges }
    }
    // What the source had from this very draft is here still, or was taken back and does not return with this merge.
    const own = brought.get(draft)
    const echoed = own ? this.seenAt(own) : UNRELATED.seen
    const fresh = [...brought.values()].filter((moment) => moment === from || !covers(echoed, moment))
    return { ...now, seen: join(now.seen, fresh), merges: [...now.merges, step] }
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
