import { z } from 'zod'
import { BUILTIN_GROUNDS } from '../builtin-grounds'
import { MAX_COORDINATE, MAX_WORLD_SIZE, type Box } from '../coordinates'
import { idSchema } from '../ids'

export const MAX_GROUND_TYPES = 6

const groundWeightsSchema = z
  .array(z.object({ id: idSchema, weight: z.number().min(0).max(1_000_000) }))
  .max(MAX_GROUND_TYPES)
  .refine((grounds) => grounds.some(({ weight }) => weight > 0), 'one ground type needs a weight above 0')
  .refine((grounds) => new Set(grounds.map(({ id }) => id)).size === grounds.length, 'a ground type is listed twice')

const knob = (min: number, max: number, title: string, description: string): z.ZodNumber =>
  z.number().min(min).max(max).meta({ title, description, step: 0.05, percent: true })

/** All that the generator is told. */
export const recipeSchema = z.object({
  landform: z.enum(['island', 'hills', 'mountains', 'flat']).meta({ title: 'Landform' }),
  seed: z.int().meta({ title: 'Seed' }),
  relief: knob(0.25, 3, 'Relief', 'How high the hills and peaks rise.'),
  featureSize: knob(0.25, 4, 'Feature size', 'How wide the hills, valleys and patches of ground are.'),
  roughness: knob(0, 1, 'Roughness', 'How much fine detail breaks up the slopes.'),
  /** Their shares of the lowland. The first lies between the patches of the others. */
  grounds: groundWeightsSchema,
  nature: knob(0, 2, 'Density', 'How thickly trees, bushes and rocks are planted.'),
})
export type Recipe = z.infer<typeof recipeSchema>
export type Landform = Recipe['landform']

/** What a world was generated from, which is what lets it grow. */
export interface Origin {
  recipe: Recipe
  /** Those that it was made for. An island stays in them, however the world grows. */
  bounds: Box
  /** For a world from a heightmap: its lowest point, and how far the highest is above that, in metres. */
  imported?: { lowest: number; span: number }
}

const edge = z.int().min(-MAX_COORDINATE).max(MAX_COORDINATE)
const side = z.int().min(1).max(MAX_WORLD_SIZE)
export const originSchema = z.object({
  recipe: recipeSchema,
  bounds: z.object({ x: edge, y: edge, width: side, height: side }),
  imported: z.object({ lowest: z.number(), span: z.number() }).optional(),
})

/** A recipe's knobs, and the catalog that gives its ground types their codes. */
export interface Style extends Pick<Recipe, 'relief' | 'featureSize' | 'roughness' | 'grounds'> {
  catalog: ReadonlyMap<string, { code: number }>
}

const DEFAULT_KNOBS = { relief: 1, featureSize: 1, roughness: 0.5 }
const COUNTRYSIDE = [
  { id: 'grass', weight: 52 },
  { id: 'forest-floor', weight: 29 },
  { id: 'meadow', weight: 19 },
]

export const DEFAULT_STYLE: Style = {
  ...DEFAULT_KNOBS,
  grounds: COUNTRYSIDE,
  catalog: new Map(Object.entries(BUILTIN_GROUNDS)),
}

export function defaultRecipe(landform: Landform, seed: number): Recipe {
  const grounds = landform === 'flat' ? [{ id: 'grass', weight: 100 }] : COUNTRYSIDE
  return { landform, seed, ...DEFAULT_KNOBS, grounds, nature: 0 }
}

/** A world that remembers no recipe grows as flat grass. */
export function originOr(remembered: Origin | undefined, bounds: Box): Origin {
  return remembered ?? { recipe: defaultRecipe('flat', 0), bounds }
}

/** Names the first of a recipe's ground types that a catalog lacks. */
export function unknownGround({ grounds }: Recipe, catalog: Style['catalog']): string | undefined {
  const unknown = grounds.find(({ id }) => !catalog.has(id))
  return unknown && `There is no ground material “${unknown.id}” in the catalog.`
}
