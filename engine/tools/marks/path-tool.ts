import { gapBetween, goalAt } from '../../nav/goal'
import { pathLength } from '../../nav/headings'
import type { Mover } from '../../nav/tile-map'
import { boxContains, clampToBox, type Box, type Point } from '../../world/coordinates'
import { distance, outlineOf, tilesBetween } from '../../world/polygon'
import type { Preview } from '../../world/preview'
import type { ToolOptions } from '../options'
import { DEFAULT_REACH } from '../sketch'
import type { Tool, ToolContext } from '../tool'
import { PathSurvey, SURVEY_MARGIN } from './path-survey'

/** Each way. With its margin, such a path needs about a quarter of the ground that the editor keeps in memory. */
const FURTHEST_APART = 512

interface PathTest {
  /** None, one or two tiles. */
  ends: Point[]
  survey: PathSurvey
  /** The last answer, and all that it came from. */
  shown?: { question: string; preview: Preview }
}

const tests = new WeakMap<ToolContext, PathTest>()

function testOf(context: ToolContext): PathTest {
  if (!tests.has(context)) tests.set(context, { ends: [], survey: new PathSurvey(context.draft) })
  return tests.get(context)!
}

export const pathTool: Tool = {
  label: 'Test a path',
  keys: ['Shift+P'],
  hint: 'Click two points, or drag from one to the other, to see the way that the game would take. Either can be dragged.',
  forReviewers: true,
  options: ['pathWidth', 'pathDepth', 'pathMovement', 'pathRange', 'pathSpeed'],

  preview(context, { ground }) {
    const test = testOf(context)
    const [start, end = ground && tileAt(context, ground)] = test.ends
    const points = test.ends.map(middleOf)
    if (start && end) return { ...previewBetween(context, test, start, end), points }
    const alone = start ?? end
    return { points, lines: alone && [{ points: outlineOf(bodyAt(context.options, alone)), closed: true }] }
  },

  press(context, { ground, reach = DEFAULT_REACH }) {
    if (!ground) return undefined
    const test = testOf(context)
    const before = test.ends
    const pressed = tileAt(context, ground)
    const grabbed = before.findLastIndex(
      (end) => distance(end, pressed) === 0 || distance(middleOf(end), ground) <= reach,
    )
    if (grabbed < 0) test.ends = before.length === 1 ? [before[0], pressed] : [pressed]
    test.survey.retry()
    return {
      move(now) {
        // A click that slips does not put the second point down.
        if (!now.ground || (test.ends.length === 1 && distance(now.ground, ground) <= reach)) return
        test.ends = test.ends.toSpliced(grabbed < 0 ? 1 : grabbed, 1, tileAt(context, now.ground))
      },
      release: () => undefined,
      cancel: () => void (test.ends = before),
    }
  },
}

function previewBetween({ options }: ToolContext, test: PathTest, start: Point, end: Point): Preview {
  const between = tilesBetween(start, end)
  if (Math.max(between.width, between.height) > FURTHEST_APART + 1)
    return { caption: `Too far apart: ${FURTHEST_APART} tiles at most` }
  const { survey } = test
  const state = survey.lookAround(between)
  if (state === 'failed') return { caption: 'The ground could not be fetched. Click to try again.' }
  const unfinished = state !== 'current'
  if (state === 'loading' || state === 'compiling') return { ...test.shown?.preview, caption: 'Looking…', unfinished }
  const question = JSON.stringify([start, end, survey.tiles.revision, options])
  if (test.shown?.question !== question) test.shown = { question, preview: answer(survey, options, start, end) }
  return { ...test.shown.preview, unfinished }
}

function answer(survey: PathSurvey, options: ToolOptions, from: Point, to: Point): Preview {
  const { tiles, navigator } = survey
  const { pathWidth: width, pathDepth: height, pathMovement: movement, pathRange: range } = options
  const mover: Mover = { width, height, movement }
  const start = bodyAt(options, from)
  if (!tiles.canStand(mover, start.x, start.y))
    return {
      lines: [{ points: outlineOf(start), closed: true, tone: 'refused' }],
      caption: boxContains(tiles.bounds, from.x, from.y)
        ? 'No room to stand at the first point'
        : 'The first point is outside the world',
    }

  const spot = { ...to, width: 1, height: 1 }
  const wanted = bodyAt(options, to)
  const { steps, reached } = navigator.findPath(
    mover,
    start,
    range > 0 ? { box: spot, min: 0, max: range } : goalAt(wanted),
  )
  const last = { ...(steps.at(-1) ?? start), width, height }
  const centred = ({ x, y }: Point): Point => ({ x: x + width / 2, y: y + height / 2 })
  const lines: Preview['lines'] = [
    { points: bendsOf([start, ...steps]).map(centred), tone: 'chosen' },
    { points: outlineOf(start), closed: true },
    { points: outlineOf(last), closed: true, tone: reached ? 'chosen' : 'refused' },
  ]
  const length = pathLength(start, steps)
  if (reached) return { lines, caption: `${length.toFixed(1)} m, ${duration(length / options.pathSpeed)}` }

  lines.push({ points: [centred(last), middleOf(to)], tone: 'refused' })
  const short =
    range > 0 ? gapBetween(last, spot) - range : Math.max(Math.abs(last.x - wanted.x), Math.abs(last.y - wanted.y))
  const where = survey.coversTheWorld ? '' : ` within ${SURVEY_MARGIN} tiles of here`
  return { lines, caption: `No path${where}: it stops ${short} ${short === 1 ? 'tile' : 'tiles'} short` }
}

function tileAt({ draft }: ToolContext, { x, y }: Point): Point {
  return clampToBox({ x: Math.floor(x), y: Math.floor(y) }, draft.terrain.bounds)
}

const middleOf = ({ x, y }: Point): Point => ({ x: x + 0.5, y: y + 0.5 })

/** With the tile in its middle, or just south-west of that. */
function bodyAt({ pathWidth: width, pathDepth: height }: ToolOptions, { x, y }: Point): Box {
  return { x: x - ((width - 1) >> 1), y: y - ((height - 1) >> 1), width, height }
}

/** The two ends, and the tiles where the heading changes. */
function bendsOf(tiles: Point[]): Point[] {
  return tiles.filter(({ x, y }, index) => {
    const [before, after] = [tiles[index - 1], tiles[index + 1]]
    return !before || !after || x - before.x !== after.x - x || y - before.y !== after.y - y
  })
}

function duration(seconds: number): string {
  const whole = Math.round(seconds)
  return whole < 60 ? `${seconds.toFixed(1)} s` : `${Math.floor(whole / 60)} min ${whole % 60} s`
}
