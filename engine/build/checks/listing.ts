import { seedFromText } from '../../world/random'
import type { Finding, Problem } from './problem'
import { compareText } from './subjects'

/** Of each severity, for each check. One slip, such as a kind that has gone, can be at fault 100,000 times. */
export const MOST_LISTED = 200

const compare = (a: Finding, b: Finding): number =>
  compareText(a.message, b.message) ||
  (a.place?.y ?? 0) - (b.place?.y ?? 0) ||
  (a.place?.x ?? 0) - (b.place?.x ?? 0) ||
  compareText(a.object?.id ?? '', b.object?.id ?? '') ||
  compareText(a.object?.collection ?? '', b.object?.collection ?? '')

function idOf(check: string, { severity, message, object, place }: Finding): string {
  const subject = object ? `${object.collection} ${object.id}` : `${place?.x} ${place?.y}`
  return [check, ...[subject, severity + message].map((text) => (seedFromText(text) >>> 0).toString(36))].join('.')
}

/** One check's findings, each once, in an order that does not depend on how the world came about. */
export function listFindings(check: string, title: string, findings: readonly Finding[]): Problem[] {
  return (['error', 'warning'] as const).flatMap((severity) => {
    const sorted = findings.filter((finding) => finding.severity === severity).sort(compare)
    const distinct = sorted.filter((finding, index) => index === 0 || compare(finding, sorted[index - 1]) !== 0)
    const listed = distinct
      .slice(0, MOST_LISTED)
      .map((finding): Problem => ({ id: idOf(check, finding), check, title, ...finding }))
    const more = distinct.length - listed.length
    const message = `And ${more.toLocaleString('en')} more like these.`
    return more > 0 ? [...listed, { id: `${check}.more-${severity}s`, check, title, severity, message, more }] : listed
  })
}
