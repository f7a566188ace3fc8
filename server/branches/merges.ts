import { Lineage, type MergeBase, type Moment } from '../../engine/build/merge/lineage'
import { takeFor } from '../../engine/build/merge/overlap'
import { withPlace } from '../../engine/world/activity-words'
import type { Hash } from '../../engine/world/blobs'
import type { Principal } from '../accounts/gate'
import type { MergeInfo, MergePreview, MergeRequest } from '../api/types'
import { snapshotDraft } from '../history/checkpoints'
import { replaceContent } from '../history/replace-content'
import { findDraft, resolveRef } from '../history/snapshot-refs'
import { HttpError } from '../http-error'
import type { Services } from '../services'
import { lockLineage, momentOfRef, readSteps } from './lineage-steps'

const ATTEMPTS = 5
const OVERLAPS_NAMED = 5

/** One of the two drafts took part in another merge, or was restored, while this one was being worked out. */
class Overtaken extends Error {}

interface Source {
  moment: Moment
  name: string
  baseFor(present: Hash): MergeBase
  /** How many steps the two drafts had taken. */
  steps: number
}

async function nameOfDraft({ db }: Services, id: string): Promise<string> {
  const draft = (await db.draft.findUnique({ where: { id } })) ?? (await db.deletedBranch.findUnique({ where: { id } }))
  return draft!.name
}

/** The steps are read before any content, so that one which slips in between is noticed at the commit. */
async function openSource(services: Services, worldId: string, ref: string, target: string): Promise<Source> {
  const steps = await readSteps(services.db, worldId)
  const moment = await momentOfRef(services, worldId, ref)
  if (moment.draft === target)
    throw new HttpError(
      400,
      'A draft cannot be merged into itself. To go back to one of its checkpoints, restore that.',
    )
  return {
    moment,
    name: await nameOfDraft(services, moment.draft),
    baseFor: (snapshot) => new Lineage(steps).baseOf({ draft: target, at: Infinity, snapshot }, moment),
    steps: steps.filter(({ draft }) => draft === target || draft === moment.draft).length,
  }
}

/** What a merge would do just now. It changes nothing. */
export async function previewMerge(services: Services, worldId: string, request: MergeRequest): Promise<MergePreview> {
  const target = await findDraft(services, worldId, request.target)
  const { source } = request
  const { moment, name, baseFor } = await openSource(services, worldId, source, target.id)
  const ours = await snapshotDraft(services, target)
  const sides = { base: baseFor(ours), ours, theirs: moment.snapshot }
  return {
    ours: { draft: target.id, name: target.name, hash: ours },
    theirs: { draft: moment.draft, name, hash: moment.snapshot },
    frozenAt: source.startsWith('draft:') ? undefined : (await resolveRef(services, worldId, source)).label,
    ...(await services.background.run('merge', worldId, sides, request)),
  }
}

export async function merge(
  services: Services,
  by: Principal,
  worldId: string,
  request: MergeRequest,
): Promise<MergeInfo> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    try {
      const merged = await mergeOnce(services, by, worldId, request)
      services.news.announce(worldId, 'branches')
      return merged
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error
    }
  }
  throw new HttpError(503, 'Other merges of these drafts keep coming first. Try again.')
}

async function mergeOnce(
  services: Services,
  by: Principal,
  worldId: string,
  request: MergeRequest,
): Promise<MergeInfo> {
  const target = await findDraft(services, worldId, request.target)
  const merged = await replaceContent(services, target, by, async (ours) => {
    const { moment: from, name, baseFor, steps } = await openSource(services, worldId, request.source, target.id)
    const base = baseFor(ours)
    if (base === from.snapshot) return undefined

    const sides = { base, ours, theirs: from.snapshot }
    const { overlaps, summary, result } = await services.background.run('merge', worldId, sides, request)
    const unsettled = overlaps.filter((overlap) => !takeFor(overlap, request)).map(({ title }) => title)
    if (unsettled.length > 0) throw new HttpError(409, unsettledMessage(unsettled))
    return {
      snapshot: result,
      checkpoint: { name: `Before merging ${name}`, reason: 'merge' },
      text: `merged ${name} into ${target.name}`,
      subject: `the merge of ${name}`,
      places: [...(summary?.places ?? []), ...overlaps.flatMap(({ box }) => box ?? [])].reduce(withPlace, []),
      step: { kind: 'merge', from },
      async guard(tx) {
        await lockLineage(tx, worldId)
        const now = await tx.lineageStep.count({ where: { worldId, draftId: { in: [target.id, from.draft] } } })
        if (now !== steps) throw new Overtaken()
      },
    }
  })
  return merged ?? { id: null, checkpoint: null }
}

function unsettledMessage(titles: string[]): string {
  const named = [...titles.slice(0, OVERLAPS_NAMED), ...(titles.length > OVERLAPS_NAMED ? ['…'] : [])].join('; ')
  const count = titles.length === 1 ? '1 overlap is' : `${titles.length} overlaps are`
  return `Nothing was merged. ${count} not settled, or changed after the choice was made: ${named}.`
}
