import { TICKS_PER_SECOND, type SeenEntity } from '../game/protocol'
import type { Point } from '../world/coordinates'
import { between, centreOf, distance, lengthOf } from '../world/polygon'
import { rotate, shortestTurn } from '../world/scenery'

const TURN_DEGREES_PER_SECOND = 900
const APPEAR_SECONDS = 0.18
const CORPSE_FADE_SECONDS = 1.2
/** Steps arrive on ticks, so a walker may run dry for a moment between two. Its legs keep going. */
const KEEP_WALKING_SECONDS = 0.14
/** An entity that is announced afresh further off than this has jumped. */
const LONGEST_STEP = 1.5
const LONGEST_TRAIL = 20
const REGARD_SECONDS = 3

/** An entity as it is drawn: gliding from tile to tile, a little behind what the server has said. */
export interface Figure extends Point {
  entity: SeenEntity
  /** Degrees anticlockwise from south. */
  facing: number
  /** The way that it last walked. */
  course: number
  walking: boolean
  /** Into its walking clip, which keeps pace with the ground that it covers. */
  strideSeconds: number
  /** Added to its place, to keep it clear of others on its tile. */
  nudge: Point
  /** From 0 to 1, as it comes into sight or goes out of it. */
  presence: number
}

interface Tracked extends Figure {
  /** The middles of boxes that it has yet to pass through. */
  trail: Point[]
  last: Point
  /** Tiles a second. */
  pace: number
  heading: number
  sinceStep: number
  restedFor: number
  regard?: { target: number; seconds: number }
  wantedNudge: Point
}

const NO_NUDGE: Point = { x: 0, y: 0 }

export const bearingTo = (from: Point, to: Point): number => (Math.atan2(to.x - from.x, from.y - to.y) * 180) / Math.PI

export const placeOf = ({ x, y, nudge }: Figure): Point => ({ x: x + nudge.x, y: y + nudge.y })

export class Figures {
  private readonly tracked = new Map<number, Tracked>()

  get all(): Iterable<Figure> {
    return this.tracked.values()
  }

  get(id: number | undefined): Figure | undefined {
    return id === undefined ? undefined : this.tracked.get(id)
  }

  /** Call after each message, so that no step is missed when frames are slower than ticks. */
  hear(entities: ReadonlyMap<number, SeenEntity>): void {
    const tiles = new Map<string, Tracked[]>()
    for (const entity of entities.values()) {
      const figure = this.follow(entity)
      const key = `${figure.last.x} ${figure.last.y} ${entity.flying}`
      if (!tiles.get(key)?.push(figure)) tiles.set(key, [figure])
    }
    for (const sharing of tiles.values()) spreadOut(sharing)
  }

  /** Turns one to face another, and to follow it for a while, unless it walks on. */
  turnTo(id: number, target: number): void {
    const figure = this.tracked.get(id)
    if (figure) figure.regard = { target, seconds: REGARD_SECONDS }
  }

  advance(seconds: number, entities: ReadonlyMap<number, SeenEntity>): void {
    for (const [id, figure] of this.tracked) {
      const change = entities.has(id)
        ? 1 / APPEAR_SECONDS
        : -1 / (figure.entity.dead ? CORPSE_FADE_SECONDS : APPEAR_SECONDS)
      figure.presence = Math.min(1, figure.presence + change * seconds)
      if (figure.presence < 0) this.tracked.delete(id)
      glide(figure, seconds)
      this.turn(figure, seconds)
      figure.nudge = between(figure.nudge, figure.wantedNudge, 1 - Math.exp(-seconds * 7))
    }
  }

  private follow(entity: SeenEntity): Tracked {
    const middle = centreOf(entity)
    const known = this.tracked.get(entity.id)
    const step = known ? distance(middle, known.last) : Infinity
    const walked = step === 0 || (entity.speed > 0 && (known?.entity === entity || step <= LONGEST_STEP))
    // A trail grows without end while the page is hidden and draws no frames.
    if (known && walked && known.trail.length < LONGEST_TRAIL) {
      Object.assign(known, { entity, last: middle })
      if (step > 0) addStep(known, step)
      return known
    }
    const facing = known?.facing ?? entity.rotation
    const figure: Tracked = {
      entity,
      ...middle,
      last: middle,
      trail: [],
      pace: 0,
      facing,
      heading: facing,
      course: known?.course ?? facing,
      walking: false,
      strideSeconds: 0,
      sinceStep: Infinity,
      restedFor: Infinity,
      nudge: NO_NUDGE,
      wantedNudge: NO_NUDGE,
      presence: known?.presence ?? 0,
    }
    this.tracked.set(entity.id, figure)
    return figure
  }

  private turn(figure: Tracked, seconds: number): void {
    const { regard } = figure
    const target = regard && this.tracked.get(regard.target)
    if (target && figure.trail.length === 0) {
      const [from, to] = [placeOf(figure), placeOf(target)]
      if (distance(from, to) > 0.05) figure.heading = bearingTo(from, to)
    }
    if (regard && ((regard.seconds -= seconds) < 0 || figure.entity.dead)) figure.regard = undefined
    const turn = shortestTurn(figure.facing, figure.heading)
    figure.facing += Math.sign(turn) * Math.min(Math.abs(turn), TURN_DEGREES_PER_SECOND * seconds)
  }
}

/**
 * It aims to have caught up a tick after its next step is due. Steps that come faster than its speed allows, as in a
 * playtest that is sped up, say when that will be.
 */
function addStep(figure: Tracked, length: number): void {
  const { speed } = figure.entity
  const due = Math.min(length / speed, figure.sinceStep, length > LONGEST_STEP ? 1 / TICKS_PER_SECOND : Infinity)
  figure.trail.push(figure.last)
  figure.pace = Math.max(speed * 0.9, lengthOf([figure, ...figure.trail]) / (due + 1 / TICKS_PER_SECOND))
  figure.sinceStep = 0
  figure.regard = undefined
}

function glide(figure: Tracked, seconds: number): void {
  const { trail, pace, entity } = figure
  figure.sinceStep += seconds
  figure.restedFor = trail.length > 0 ? 0 : figure.restedFor + seconds
  figure.walking = figure.restedFor < KEEP_WALKING_SECONDS
  if (figure.walking) figure.strideSeconds += seconds * Math.min(3, pace / entity.speed)
  for (let travel = pace * seconds; travel > 0 && trail.length > 0;) {
    const left = distance(figure, trail[0])
    if (left > 0) figure.course = figure.heading = bearingTo(figure, trail[0])
    Object.assign(figure, left > travel ? between(figure, trail[0], travel / left) : trail.shift())
    travel -= left
  }
}

/** The living stand in a small ring. Items lie in a wider one, which begins at the side of any corpse. */
function spreadOut(sharing: Tracked[]): void {
  const fan = (figures: Tracked[], radius: number, from: number): void =>
    figures
      .sort((a, b) => a.entity.id - b.entity.id)
      .forEach((figure, index) => {
        figure.wantedNudge = rotate({ x: radius, y: 0 }, from + (360 * index) / figures.length)
      })
  if (sharing.length === 1) return void (sharing[0].wantedNudge = NO_NUDGE)
  const items = sharing.filter(({ entity }) => entity.sort === 'item')
  const living = sharing.filter(({ entity }) => entity.sort !== 'item' && !entity.dead)
  const corpse = sharing.find(({ entity }) => entity.dead)
  fan(living, living.length > 1 ? Math.min(0.5, 0.2 + living.length * 0.05) * living[0].entity.width : 0, 0)
  const clearance = corpse ? 0.35 + 0.35 * corpse.entity.width : items.length < sharing.length ? 0.45 : 0
  fan(items, Math.max(clearance, Math.min(0.8, 0.18 + items.length * 0.07)), corpse ? corpse.facing + 180 : -30)
}
