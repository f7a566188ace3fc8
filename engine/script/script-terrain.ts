import { z } from 'zod'
import { LandRequests } from '../client/land-requests'
import { chunksUnder, flattenPatch, MAX_BRUSH_RADIUS, paintPatch, raisePatch, smoothPatch } from '../draft/brushes'
import { EditError } from '../draft/draft'
import { boxAround, boxContains, boxesOverlap, chunksIn, cornersOf, type Box } from '../world/coordinates'
import { growthSchema, type Growth } from '../world/landscape/growth'
import { defaultRecipe, recipeSchema, type Landform, type Recipe } from '../world/landscape/recipe'
import type { Patch } from '../world/patch'
import { heightAt, tileValue } from '../world/terrain'
import { parse, type ScriptContext } from './script-context'

export interface Brush {
  x: number
  y: number
  radius: number
}

export interface ScriptTerrain {
  /** The centre rises by `metres`, or sinks if that is negative. */
  raise(brush: Brush & { metres: number }): Promise<void>
  /** Levels the ground at `metres`, or at the height of the centre. `strength` is from 0 to 1, and 1 unless given. */
  flatten(brush: Brush & { metres?: number; strength?: number }): Promise<void>
  smooth(brush: Brush & { strength?: number }): Promise<void>
  /** `ground` is the id of a ground material, such as `sand`. */
  paint(brush: Brush & { ground: string }): Promise<void>
  /** In metres. Whole coordinates are tile corners. */
  heightAt(x: number, y: number): Promise<number>
  /** The id of a tile's ground material. */
  groundAt(x: number, y: number): Promise<string | undefined>
  /** Adds that many tiles on each side. With `plant`, the new land gets trees and bushes. */
  grow(growth: Partial<Growth>): Promise<void>
  /** Replaces all the terrain. */
  generate(recipe: { template: Landform } & Partial<Omit<Recipe, 'landform'>>): Promise<void>
}

const brushSchema = z.object({ x: z.number(), y: z.number(), radius: z.number().positive().max(MAX_BRUSH_RADIUS) })
const strength = z.number().min(0).max(1).default(1)

export function scriptTerrain(context: ScriptContext): ScriptTerrain {
  const { session, turns } = context
  const { draft, history } = session
  const { terrain } = draft
  const land = new LandRequests(session, session.studio, (notice) => (context.refusal = notice))

  async function loadPoint(x: number, y: number, inside: Box): Promise<void> {
    if (!boxContains(inside, x, y)) throw new EditError(`(${x}, ${y}) is outside the world.`)
    await context.loadGround(chunksIn(boxAround({ x, y }, 1)))
  }

  function applyPatch(label: string, brush: Brush, patch: Patch | undefined): void {
    if (!boxesOverlap(boxAround(brush, brush.radius), cornersOf(terrain.bounds)))
      throw new EditError(`(${brush.x}, ${brush.y}) is outside the world.`)
    if (patch) history.perform(label, (gesture) => gesture.patch(patch))
  }

  return {
    raise: (options) =>
      turns.take(() => {
        const brush = parse(brushSchema.extend({ metres: z.number() }), options)
        applyPatch('Raise', brush, raisePatch(brush, brush.metres, terrain.bounds))
      }),
    flatten: (options) =>
      turns.take(async () => {
        const brush = parse(brushSchema.extend({ metres: z.number().optional(), strength }), options)
        await context.loadGround(chunksUnder(brush, terrain.bounds))
        const metres = brush.metres ?? heightAt(terrain, brush.x, brush.y) ?? 0
        applyPatch('Flatten', brush, flattenPatch(brush, metres, brush.strength, terrain.bounds))
      }),
    smooth: (options) =>
      turns.take(async () => {
        const brush = parse(brushSchema.extend({ strength }), options)
        await context.loadGround(chunksUnder(brush, terrain.bounds))
        applyPatch('Smooth', brush, smoothPatch(brush, brush.strength, terrain))
      }),
    paint: (options) =>
      turns.take(async () => {
        const brush = parse(brushSchema.extend({ ground: z.string() }), options)
        const ground = draft.content.grounds.get(brush.ground)
        if (!ground) throw new EditError(`There is no ground material “${brush.ground}” in this world’s catalog.`)
        await context.loadGround(chunksUnder(brush, terrain.bounds))
        applyPatch('Paint', brush, paintPatch(brush, ground.code, terrain))
      }),
    heightAt: (x, y) =>
      turns.take(async () => {
        await loadPoint(x, y, cornersOf(terrain.bounds))
        return heightAt(terrain, x, y)!
      }),
    groundAt: (x, y) =>
      turns.take(async () => {
        await loadPoint(x, y, terrain.bounds)
        const code = tileValue(terrain, 'grounds', Math.floor(x), Math.floor(y))
        return [...draft.content.grounds].find(([, ground]) => ground.code === code)?.[0]
      }),
    grow: (growth) =>
      turns.take(() => land.grow(parse(growthSchema.strict(), { west: 0, east: 0, south: 0, north: 0, ...growth }))),
    generate: ({ template, seed = Math.floor(Math.random() * 2 ** 31), ...given }) =>
      turns.take(() =>
        land.generate(
          parse(recipeSchema.strict(), {
            ...defaultRecipe(parse(recipeSchema.shape.landform, template), seed),
            ...given,
          }),
        ),
      ),
  }
}
