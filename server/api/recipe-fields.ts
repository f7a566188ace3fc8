import { randomInt } from 'node:crypto'
import { z } from 'zod'
import { defaultRecipe, recipeSchema, type Recipe } from '../../engine/world/landscape/recipe'
import { seedFromText } from '../../engine/world/random'

const { landform, seed, nature, ...knobs } = recipeSchema.shape

/** A recipe as the API takes it: all but the template may be left out. */
export const recipeFields = z.object({
  template: landform,
  seed: z.union([seed, z.string().max(200).transform(seedFromText)]).optional(),
  nature: z.union([z.boolean().transform(Number), nature], 'must be true, false or a number from 0 to 2').optional(),
  ...z.object(knobs).partial().shape,
})

export function recipeFrom({ template, seed = randomInt(2 ** 31), ...given }: z.infer<typeof recipeFields>): Recipe {
  return { ...defaultRecipe(template, seed), ...given }
}
