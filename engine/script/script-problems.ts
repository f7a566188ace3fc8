import type { Fix, Problem } from '../build/checks/problem'
import { requestEdit } from '../client/request-edit'
import { EditError, type Draft } from '../draft/draft'
import type { ObjectChange } from '../draft/edit'
import { removeObjects } from '../draft/objects'
import { isPlaced } from '../world/content'
import { randomId } from '../world/ids'
import type { ScriptContext } from './script-context'

export interface ScriptProblems {
  /** With every edit that I have made, errors first. */
  list(): Promise<Problem[]>
  /** Makes the edit that the problem offers, as one undo step. */
  fix(problem: Problem): Promise<void>
}

function changesFor(draft: Draft, { label, ...fix }: Fix): ObjectChange[] {
  if (fix.op === 'add') return [{ ...fix, op: 'put', id: randomId() }]
  const { collection, id } = fix
  // A malformed object has no value, but can be removed.
  if (fix.op === 'remove')
    return isPlaced(collection) && draft.valueOf(fix) ? removeObjects(draft, [{ collection, id }]) : [fix]
  if (!draft.valueOf(fix)) throw new EditError(`There is no “${id}” in ${collection}.`)
  return [fix]
}

export function scriptProblems(context: ScriptContext): ScriptProblems {
  const { session, turns } = context
  const { studio, info, draft } = session
  const ask = (): Promise<Problem[]> => studio.json('GET', `/worlds/${info.world}/problems?at=draft:${info.id}`)
  return {
    list: () => turns.take(() => requestEdit(session, ask, () => true)),
    fix: ({ fix, message }) =>
      turns.take(() => {
        if (!fix) throw new EditError(`This problem offers no fix: ${message}`)
        context.change(fix.label, changesFor(draft, fix))
      }),
  }
}
