import type { NewsTopic } from '../api/types'
import type { News } from '../news'
import type { Bus } from './bus'
import type { Nodes } from './nodes'
import { SharedSignal } from './shared-signal'

/** While Redis is down there is always news that was missed, and every page asks for all its lists each time. */
const BEATS_BETWEEN_ALARMS = 4

/**
 * Passes news between the nodes. Each counts what it announces, in the message and in its beat, so a node can tell
 * that it has missed some. It cannot tell what, so its pages are told that anything may have changed.
 */
export function shareNews(news: News, bus: Bus, nodes: Pick<Nodes, 'notes' | 'others' | 'seen' | 'departed'>): void {
  const items = new SharedSignal<[count: number, line: string, topic: NewsTopic]>(bus, 'news')
  const heard = new Map<string, number>()
  /** A beat old, so that a message that is merely on its way does not count as lost. */
  let due = new Map<string, number>()
  let missed = false
  let resting = 0

  news.announced.listen(({ line, topic }) =>
    items.emit([(nodes.notes.news = (nodes.notes.news ?? 0) + 1), line, topic]),
  )
  items.elsewhere.listen(({ value: [count, line, topic], node }) => {
    const last = heard.get(node) ?? 0
    missed ||= count > last + 1
    heard.set(node, Math.max(count, last))
    news.deliver(line, topic)
  })
  nodes.departed.listen((node) => {
    for (const counts of [heard, due]) counts.delete(node)
    // It may have died between a commit and its news.
    missed = true
  })
  nodes.seen.listen(() => {
    for (const [node, count] of due)
      if (count > (heard.get(node) ?? 0)) {
        missed = true
        heard.set(node, count)
      }
    due = new Map(nodes.others.map(({ id, notes }) => [id, notes.news ?? 0]))
    if (--resting > 0 || !missed) return
    ;[missed, resting] = [false, BEATS_BETWEEN_ALARMS]
    news.deliverAnything()
  })
}
