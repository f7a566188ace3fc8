import type { SeenEntity } from '../game/protocol'
import type { Point } from '../world/coordinates'

const TURN_DEGREES_PER_SECOND = 720
const APPEAR_SECONDS = 0.18
/** Steps arrive on ticks, so a walker may run dry for a moment between two. Its legs keep going. */
const KEEP_WALKING_SECONDS = 0.14
/** Further than this in one tick is a jump, not a step. */
const LONGEST_STEP = 3

/** An entity as it is drawn: gliding from tile to tile, a little behind what the server has said. */
export interface Figure extends Point {
  entity: SeenEntity
  /** Degrees anticlockwise from south. */
  facing: number
  walking: boolean
  /** From 0 to 1, as it comes into sight or goes out of it. */
  presence: number
}

interface Tracked extends Figure {
  /** The middles of boxes that it has yet to pass through. */
  trail: Point[]
  last: Point
  heading: number
  restedFor: number
}

const middleOf = ({ x, y, width, height }: SeenEntity): Point => ({ x: x + width / 2, y: y + height / 2 })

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
    for (const entity of entities.values()) {
      const middle = middleOf(entity)
      const figure = this.tracked.get(entity.id)
      const step = figure ? Math.hypot(middle.x - figure.last.x, middle.y - figure.last.y) : Infinity
      // A trail grows without end while the page is hidden and draws no frames.
      if (figure && step <= LONGEST_STEP && figure.trail.length < 20) {
        if (step > 0) figure.trail.push(middle)
        Object.assign(figure, { entity, last: middle })
      } else {
        const facing = figure?.facing ?? entity.rotation
        const presence = figure?.presence ?? 0
        this.tracked.set(entity.id, {
          entity,
          ...middle,
          last: middle,
          trail: [],
          facing,
          heading: facing,
          walking: false,
          restedFor: 1,
          presence,
        })
      }
    }
  }

  advance(seconds: number, entities: ReadonlyMap<number, SeenEntity>): void {
    for (const [id, figure] of this.tracked) {
      figure.presence = Math.min(1, figure.presence + (entities.has(id) ? seconds : -seconds) / APPEAR_SECONDS)
      if (figure.presence < 0) this.tracked.delete(id)
      else glide(figure, seconds)
    }
  }
}

function glide(figure: Tracked, seconds: number): void {
  figure.restedFor = figure.trail.length > 0 ? 0 : figure.restedFor + seconds
  figure.walking = figure.restedFor < KEEP_WALKING_SECONDS
  // One that has fallen behind hurries.
  let travel = figure.entity.speed * seconds * (0.9 + 0.2 * Math.max(0, figure.trail.length - 1))
  while (travel > 0 && figure.trail.length > 0) {
    const [east, north] = [figure.trail[0].x - figure.x, figure.trail[0].y - figure.y]
    const distance = Math.hypot(east, north)
    if (distance > 0) figure.heading = (Math.atan2(east, -north) * 180) / Math.PI
    const share = distance > travel ? travel / distance : 1
    figure.x += east * share
    figure.y += north * share
    travel -= distance
    if (share === 1) figure.trail.shift()
  }
  const turn = ((((figure.heading - figure.facing) % 360) + 540) % 360) - 180
  figure.facing += Math.sign(turn) * Math.min(Math.abs(turn), TURN_DEGREES_PER_SECOND * seconds)
}
