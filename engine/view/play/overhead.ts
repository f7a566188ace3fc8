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
const MOST_PLATES = 40
const MOST_BUBBLES = 6
const MOST_NUMBERS = 30
/** Sizes in pixels, as the page's label layer draws them. Measuring there would lay the page out in every frame. */
const SIZES = { letter: 6.8, line: 16, bar: 8, barWidth: 44, mark: 20, widestName: 160, widestSpeech: 208, padding: 20 }
/** How far a label may be pushed up to be clear of others. Any further, and nobody could tell whose it is. */
const MOST_LIFT = { plate: 52, speech: 150 }
/** Successive numbers over one figure take these places in turn. */
const NUMBER_OFFSETS = [0, 20, -20]

export interface Focus {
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
  const layout = new Layout()

  for (const { actor, at, rank } of seen) {
    if (rank === Infinity || layout.labels.length >= MOST_PLATES) break
    const { entity } = actor.figure
    const hitPoints = drama.hitPointsOf(entity)
    const barred =
      entity.maxHitPoints > 0 &&
      (hitPoints < entity.maxHitPoints || actor.part.fightsUntil > drama.now || entity.id === focus.target)
    const health = barred ? hitPoints / entity.maxHitPoints : undefined
    const [text, talks] = [titleOf(entity), entity.talks && entity.side !== 'hostile' && !actor.part.speech]
    const plate: Label = {
      key: `entity ${entity.id}`,
      look: 'plate',
      text,
      ink: colourOf(entity),
      health,
      talks,
      ...at,
    }
    const width = Math.max(barred ? SIZES.barWidth : 0, Math.min(SIZES.widestName, text.length * SIZES.letter + 4))
    const height = SIZES.line + (barred ? SIZES.bar : 0) + (talks ? SIZES.mark : 0)
    // In a crush, a bar with no name may still fit.
    if (!layout.place(plate, { width, height }, MOST_LIFT.plate) && barred)
      layout.place({ ...plate, text: '', talks: false }, { width: SIZES.barWidth, height: SIZES.bar }, MOST_LIFT.plate)
  }

  const speaking = seen
    .filter(({ actor }) => actor.part.speech)
    .sort((a, b) => b.actor.part.speech!.at - a.actor.part.speech!.at)
  for (const { actor, at } of speaking.slice(0, MOST_BUBBLES)) {
    const { text } = actor.part.speech!
    const room = SIZES.widestSpeech - SIZES.padding
    const width = Math.min(room, text.length * SIZES.letter) + SIZES.padding
    const height = Math.ceil((text.length * SIZES.letter) / room) * SIZES.line + SIZES.line
    const x = clamp(at.x, width / 2, viewpoint.size.width - width / 2)
    const bubble: Label = {
      key: `speech ${actor.figure.entity.id}`,
      look: 'speech',
      text,
      x,
      y: Math.max(at.y, height),
    }
    layout.place(bubble, { width, height }, MOST_LIFT.speech)
  }

  return [
    ...layout.labels,
    ...seen.flatMap(({ actor }) => numbersOf(actor, viewpoint, drama.now)).slice(0, MOST_NUMBERS),
  ]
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
  if (sort === 'player') return 2
  if (part.fightsUntil > drama.now || hitPoints < maxHitPoints) return 3
  if (talks && away <= NAMED_WITHIN.talker) return 4
  if (away <= NAMED_WITHIN[sort]) return sort === 'item' ? 6 : 5
  return id === hovered ? 7 : Infinity
}

function numbersOf({ part, chest }: Actor, viewpoint: Viewpoint, now: number): Label[] {
  const at = part.numbers.length > 0 && viewpoint.project(chest)
  if (!at) return []
  return part.numbers
    .filter((number) => number.at <= now)
    .map(({ serial, place, look, amount }) => ({
      key: `number ${serial}`,
      look,
      text: { harm: `${amount}`, heal: `+${amount}`, block: 'Blocked' }[look],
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
