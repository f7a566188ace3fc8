import type { Damage } from '@/engine/build/checks/check'
import type { Problem } from '@/engine/build/checks/problem'
import type { Land, ObjectNews } from '@/engine/build/checks/watched-world'

/** Nothing more is sent after a `check` until it has been answered. */
export interface ToChecker {
  world: string
  objects: ObjectNews[]
  check?: { land: Land; damage: Damage }
}

export type FromChecker = { problems: Problem[] } | { failure: string }
