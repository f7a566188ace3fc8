import { defaultRecipe, type Landform, type Recipe } from '@/engine/world/landscape/recipe'
import { seedFromText } from '@/engine/world/random'

/** A recipe while it is being filled in. */
export interface RecipeForm extends Omit<Recipe, 'seed'> {
  /** A number, or any words. */
  seed: string
  plant: boolean
}

export const LANDFORM_CHOICES = [['island', 'Island'], ['hills', 'Hills'], ['mountains', 'Mountains'], ['flat', 'Flat']] as const // prettier-ignore

export const randomSeed = (): number => Math.floor(Math.random() * 1_000_000)

export function formOf({ seed, nature, ...rest }: Recipe): RecipeForm {
  return { ...rest, seed: String(seed), nature: nature || 1, plant: nature > 0 }
}

export function recipeOf({ seed, plant, nature, ...rest }: RecipeForm): Recipe {
  const text = seed.trim()
  return { ...rest, seed: /^-?\d{1,15}$/.test(text) ? Number(text) : seedFromText(text), nature: plant ? nature : 0 }
}

/** Flat land starts as a bare lawn and the others as planted country, unless the person has chosen otherwise. */
export function withLandform(form: RecipeForm, landform: Landform): RecipeForm {
  const [before, after] = [form.landform, landform].map((each) => defaultRecipe(each, 0).grounds)
  const untouched = JSON.stringify(form.grounds) === JSON.stringify(before)
  const plant = form.plant === (form.landform !== 'flat') ? landform !== 'flat' : form.plant
  return { ...form, landform, plant, grounds: untouched ? after : form.grounds }
}
