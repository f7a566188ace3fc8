import { countWrites, HOW_TO_REPACK } from '../draft/draft-size'
import { DRAFT_LIMITS, inFigures } from '../draft/limits'
import type { Workbench } from './workbench'

/** Says so at my first edit once the draft has used a fifth of the writes that it can remember, and at each fifth after. */
export function noticeWear(workbench: Workbench, limit = DRAFT_LIMITS.writes): void {
  const { draft } = workbench
  let told = 0
  draft.edited.listen(() => {
    const writes = countWrites(draft.doc)
    const fifths = Math.floor((writes * 5) / limit)
    if (fifths > told)
      workbench.tell(
        `This draft remembers ${inFigures(writes)} writes, of ${inFigures(limit)} at most. ${HOW_TO_REPACK}`,
      )
    told = fifths
  })
}
