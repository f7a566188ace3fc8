import type { CollectionName } from '../../world/content'
import type { Box, Point } from '../../world/coordinates'

/** An error stops a release, and a warning does not. */
export type Severity = 'error' | 'warning'

export interface Subject {
  collection: CollectionName
  id: string
}

/** One edit. In `fields`, null unsets an optional one. */
export type Fix = { label: string } & (
  | { op: 'add'; collection: CollectionName; value: Record<string, unknown> }
  | (Subject & { op: 'set'; fields: Record<string, unknown> })
  | (Subject & { op: 'remove' })
)

/** What a check reports. */
export interface Finding {
  severity: Severity
  message: string
  object?: Subject
  /** The tile to look at. */
  place?: Point
  /** The tiles that it is about, such as those that are cut off. */
  region?: Box[]
  fix?: Fix
}

export interface Problem extends Finding {
  /** The same for the same problem, wherever and whenever the world is checked. */
  id: string
  /** The name of the check that found it. */
  check: string
  /** That check's, to head a list with. */
  title: string
  /** Set on the row that ends a check's list, where that is cut short: how many it stands for. */
  more?: number
}

export function countProblems(problems: readonly Problem[], severity: Severity): number {
  return problems.reduce((sum, problem) => sum + (problem.severity === severity ? (problem.more ?? 1) : 0), 0)
}

/** Such as "2 errors and 1 warning". */
export function summariseProblems(problems: readonly Problem[]): string {
  const parts = (['error', 'warning'] as const).flatMap((severity) => {
    const count = countProblems(problems, severity)
    return count === 0 ? [] : `${count.toLocaleString('en')} ${severity}${count === 1 ? '' : 's'}`
  })
  return parts.join(' and ') || 'No problems'
}

export const describeProblem = ({ message, place }: Problem): string =>
  place ? `At (${place.x}, ${place.y}): ${message}` : message
