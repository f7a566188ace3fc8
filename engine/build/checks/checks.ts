import { blockedRoutes } from './blocked-routes'
import { budgets } from './budgets'
import type { Check } from './check'
import { damage } from './damage'
import { deadEnds } from './dead-ends'
import { keepClear } from './keep-clear'
import { missingAssets } from './missing-assets'
import { missingKinds } from './missing-kinds'
import { outOfBounds } from './out-of-bounds'
import { overlaps } from './overlaps'
import { playerStart } from './player-start'
import { spawnFooting } from './spawn-footing'
import { unreachable } from './unreachable'

/** In the order that they are listed. */
export const CHECKS = {
  'player-start': playerStart,
  'spawn-footing': spawnFooting,
  unreachable,
  'blocked-route': blockedRoutes,
  'keep-clear': keepClear,
  overlap: overlaps,
  'out-of-bounds': outOfBounds,
  'missing-kind': missingKinds,
  'missing-asset': missingAssets,
  'dead-end': deadEnds,
  budget: budgets,
  damage,
} satisfies Record<string, Check>

export type CheckName = keyof typeof CHECKS
