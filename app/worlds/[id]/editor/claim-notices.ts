import { othersClaimAt } from '@/engine/tools/marks/claim-tool'
import type { Workbench } from '@/engine/tools/workbench'

/** Says so, once for each claim, when I edit where someone else has said that they are working. */
export function noticeClaims(workbench: Workbench): void {
  const { draft } = workbench
  const told = new Set<string>()
  draft.edited.listen(() => {
    const { ground } = workbench.pointer
    const [id, claim] = (ground && othersClaimAt(draft, ground)) ?? []
    if (!id || !claim || told.has(id)) return
    told.add(id)
    workbench.tell(
      `${claim.by.name} is working here${claim.note ? `: “${claim.note}”` : '.'} Your edit was made all the same.`,
    )
  })
}
