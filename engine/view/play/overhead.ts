import { boxesOverlap, clamp, type Box, type Point } from '../../world/coordinates'
import { distance } from '../../world/polygon'
import { titleOf } from '../interactions'
import type { Label } from '../label'
import { along } from '../vector'
import type { PaneSize, Viewpoint } from '../viewpoint'
import type { Actor } from './actors'
import type { Aim } from './controls'
import type { Drama } from './drama'
import { colourOf } from './sides'

/** In tiles. */
const NAMED_WITHIN = { item: 4, creature: 5, talker: 16 }
/** After a blow: how long someone counts as fighting, and how long the player has no eyes for anything else. */
const FIGHTING_SECONDS = 6
const BUSY_SECONDS = 1.8
const MOST_LABELS = 48
const MOST_BUBBLES = 6
const MOST_NUMBERS = 30
/** Sizes in pixels, as the page's label layer draws them. Measuring there would lay the page out in every frame. */
const SIZES = { letter: 6.8, line: 16, bar: 8, barWidth: 44, mark: 20, widestName: 160, widestSpeech: 208, padding: 20 }
/** How far a label may be pushed up to be clear of others. Any further, and nobody could tell whose it is. */
const MOST_LIFT = { plate: 40, speech: 150 }
/** Successive numbers over one figure take these places in turn. */
const NUMBER_OFFSETS = [0, 32, -32]

interface Focus {
  self: Actor
  hovered?: number
  target?: number
}

/** Names, bars, speech and numbers. The more important are placed first, and the rest make room or are left out. */
export function overheadLabels(viewpoint: Viewpoint, actors: Iterable<Actor>, drama: Drama, focus: Focus): Label[] {
  const seen = [...actors].flatMap((actor) => {
    const at = viewpoint.project(along(actor.top, [0, 0, 1], 0.2))
    return at && actor.figure.presence > 0.5 ? { actor, at, rank: rankOf(actor, drama, focus) } : []
  })
  seen.sort((a, b) => a.rank - b.rank || a.actor.figure.entity.id - b.actor.figure.entity.id)
  const heard = seen
    .flatMap(({ actor }) => actor.part.speech ?? [])
    .sort((a, b) => b.at - a.at)
    .slice(0, MOST_BUBBLES)

  const layout = new Layout()
  for (const { actor, at, rank } of seen) {
    if (rank === Infinity || layout.labels.length >= MOST_LABELS) break
    placePlate(layout, actor, at, drama, focus)
    const { speech } = actor.part
    // Straight after its speaker's name, so that nobody else's comes between the two.
    if (speech && heard.includes(speech)) placeBubble(layout, actor, speech.text, at, viewpoint.size)
  }
  const numbers = seen.flatMap(({ actor }) => numbersOf(actor, viewpoint, drama.now))
  return [...layout.labels, ...numbers.slice(0, MOST_NUMBERS)]
}

function placePlate(layout: Layout, { figure: { entity }, part }: Actor, at: Point, drama: Drama, focus: Focus): void {
  const { id, maxHitPoints } = entity
  const hitPoints = drama.hitPointsOf(entity)
  const barred =
    maxHitPoints > 0 &&
    (hitPoints < maxHitPoints || drama.now - part.foughtAt < FIGHTING_SECONDS || id === focus.target)
  const health = barred ? hitPoints / maxHitPoints : undefined
  const [text, talks] = [titleOf(entity), entity.talks && entity.side !== 'hostile' && !part.speech]
  const plate: Label = { key: `entity ${id}`, look: 'plate', text, ink: colourOf(entity), health, talks, ...at }
  const width = clamp(text.length * SIZES.letter + 4, barred ? SIZES.barWidth : 0, SIZES.widestName)
  const height = SIZES.line + (barred ? SIZES.bar : 0) + (talks ? SIZES.mark : 0)
  // In a crush, a bar with no name may still fit.
  if (!layout.place(plate, { width, height }, MOST_LIFT.plate) && barred)
    layout.place({ ...plate, text: '', talks: false }, { width: SIZES.barWidth, height: SIZES.bar }, MOST_LIFT.plate)
}

function placeBubble(layout: Layout, { figure }: Actor, text: string, at: Point, pane: PaneSize): void {
  const room = SIZES.widestSpeech - SIZES.padding
  const width = Math.min(room, text.length * SIZES.letter) + SIZES.padding
  const height = Math.ceil((text.length * SIZES.letter) / room) * SIZES.line + SIZES.line
  const place = { x: clamp(at.x, width / 2, pane.width - width / 2), y: Math.max(at.y, height) }
  layout.place(
    { key: `speech ${figure.entity.id}`, look: 'speech', text, ...place },
    { width, height },
    MOST_LIFT.speech,
  )
}

/** What a click would do, on whichever side of the pointer has the room. */
export function actionLabel({ pixel, interactions: [first] }: Aim, pane: PaneSize): Label[] {
  if (!first) return []
  const text = first.name ? `${first.verb} ${first.name}` : first.verb
  const width = text.length * SIZES.letter + SIZES.padding
  const x = pixel.x + 16 + width > pane.width ? Math.max(0, pixel.x - width) : pixel.x + 16
  const y = Math.min(pixel.y + 16, pane.height - 24)
  return [{ key: 'action', look: 'action', text, ink: first.target && colourOf(first.target), x, y, beside: true }]
}

/** Lower is more important. One with no plate has Infinity. Hovering changes no other's rank, so nothing jumps about. */
function rankOf({ figure, part, dead }: Actor, drama: Drama, { self, hovered, target }: Focus): number {
  const { id, sort, talks, hitPoints, maxHitPoints } = figure.entity
  const away = distance(figure, self.figure)
  if (dead && sort !== 'player') return Infinity
  if (figure === self.figure) return 0
  if (id === target) return 1
  if (part.speech) return 2
  // The nearer come first, in bands, or two who walk side by side would keep changing places.
  const band = Math.floor(away / 6) / 100
  if (drama.now - part.foughtAt < FIGHTING_SECONDS) return 3 + band
  if (sort === 'player') return 4 + band
  if (hitPoints < maxHitPoints || (talks && away <= NAMED_WITHIN.talker)) return 5 + band
  // In a fight, bystanders and loot would only be in the way.
  const busy = drama.now - self.part.foughtAt < BUSY_SECONDS
  if (away <= NAMED_WITHIN[sort] && !busy) return sort === 'item' ? 7 : 6
  return id === hovered ? 8 : Infinity
}

function numbersOf({ part, chest }: Actor, viewpoint: Viewpoint, now: number): Label[] {
  const at = part.numbers.length > 0 && viewpoint.project(chest)
  if (!at) return []
  return part.numbers
    .filter((number) => number.at <= now)
    .map(({ serial, place, look, amount }) => ({
      key: `number ${serial}`,
      look,
      text: look === 'heal' ? `+${amount}` : `${amount}`,
      x: at.x + NUMBER_OFFSETS[place % NUMBER_OFFSETS.length],
      y: at.y + (place % NUMBER_OFFSETS.length === 0 ? 12 : 22),
    }))
}

class Layout {
  readonly labels: Label[] = []
  private readonly taken: Box[] = []

  /** At its own place or the first free one above. Returns whether there was one. */
  place(label: Label, size: PaneSize, mostLift: number): boolean {
    const corner: Point = { x: label.x - size.width / 2, y: label.y - size.height }
    const box = { ...corner, ...size }
    for (let other; (other = this.taken.find((each) => boxesOverlap(each, box)));) box.y = other.y - size.height - 1
    if (corner.y - box.y > mostLift) return false
    this.taken.push(box)
    this.labels.push({ ...label, y: box.y + size.height })
    return true
  }
}
