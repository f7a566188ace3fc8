import type { Choices } from '../build/merge/overlap'
import type { DraftSession } from '../client/draft-session'
import type { MergeInfo, MergePreview, MergeRequest } from '../client/merging'
import { requestEdit } from '../client/request-edit'
import { hasRestore } from '../draft/restore-record'
import type { ScriptDraft } from './script-draft'
import { ApiError, type Studio } from '../client/studio'

/** A source is a branch's name or id, `main`, or a ref such as `checkpoint:<id>`. */
export interface ScriptBranches {
  /** Makes a branch of this draft as it is now, and resolves with its id. */
  branch(name: string): Promise<string>
  /** What merging the source into this draft would do, with the overlaps that must be settled. */
  previewMerge(source: string, choices?: Choices): Promise<MergePreview>
  /** Merges the source into this draft, and resolves when it is here. Rejects if an overlap is not settled. */
  merge(source: string, choices?: Choices): Promise<MergeInfo>
}

/** By its id, or else its name. */
export async function findDraftId(studio: Studio, world: string, wanted: string): Promise<string> {
  const branches = await studio.json<{ id: string; name: string }[]>(
    'GET',
    `/worlds/${encodeURIComponent(world)}/branches`,
  )
  const found = branches.find(({ id }) => id === wanted) ?? branches.find(({ name }) => name === wanted)
  if (!found && wanted !== 'main' && wanted !== world) throw new ApiError(404, `This world has no branch “${wanted}”.`)
  return found?.id ?? world
}

export function scriptBranches(session: DraftSession, studio: Studio, draft: ScriptDraft): ScriptBranches {
  const { id, world } = session.info
  async function post<Answer>(path: string, body: object): Promise<Answer> {
    if (session.offline) throw new Error('This needs the studio, and the draft is not connected.')
    await draft.saved()
    return studio.json<Answer>('POST', `/worlds/${world}/${path}`, body)
  }
  const requestFor = async (source: string, choices?: Choices): Promise<MergeRequest> => ({
    ...choices,
    source: /^(draft|checkpoint|release):/.test(source) ? source : `draft:${await findDraftId(studio, world, source)}`,
    target: id,
  })
  return {
    branch: async (name) => (await post<{ id: string }>('branches', { name, from: `draft:${id}` })).id,
    previewMerge: async (source, choices) => post('merges/preview', await requestFor(source, choices)),
    async merge(source, choices) {
      const request = await requestFor(source, choices)
      return requestEdit(
        session,
        () => post<MergeInfo>('merges', request),
        (merged) => !merged.id || hasRestore(session.draft.doc, merged.id),
      )
    },
  }
}
