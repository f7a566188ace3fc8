import { Dices } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Content } from '@/engine/world/content'
import { recipeSchema, type Recipe } from '@/engine/world/landscape/recipe'
import { Button } from '../ui/button'
import { Checkbox } from '../ui/field'
import { Row } from '../worlds/[id]/panels/rows'
import { SchemaFields } from '../worlds/[id]/panels/schema-fields'
import { GroundWeights } from './ground-weights'
import { randomSeed, type RecipeForm } from './recipe-form'

export const PLANT_LABEL = 'Plant trees, bushes and rocks'

interface RecipeFieldsProps {
  form: RecipeForm
  catalog: Content['grounds']
  onChange(form: RecipeForm): void
}

/** All of a recipe but its landform. */
export function RecipeFields({ form, catalog, onChange }: RecipeFieldsProps): ReactNode {
  const change = (fields: Partial<RecipeForm>): void => onChange({ ...form, ...fields })
  const sliders = (keys: (keyof Recipe)[], disabled: boolean): ReactNode => (
    <div className={`grid gap-1 ${disabled ? 'opacity-45' : ''}`}>
      <SchemaFields
        schema={recipeSchema}
        keys={keys}
        values={[{ ...form }]}
        sliders
        disabled={disabled}
        onChange={change}
      />
    </div>
  )
  const flat = form.landform === 'flat'
  return (
    <>
      <div className="grid gap-1">
        <div className="mb-1">
          <Row label="Seed" hint="A number or any words. The same seed gives the same land.">
            <input
              aria-label="Seed"
              className="control tabular-nums"
              maxLength={200}
              autoComplete="off"
              value={form.seed}
              onChange={({ target }) => change({ seed: target.value })}
            />
            <Button icon={Dices} title="Try another random seed" onClick={() => change({ seed: String(randomSeed()) })}>
              Shuffle
            </Button>
          </Row>
        </div>
        {sliders(['featureSize'], flat && form.grounds.length === 1)}
        {sliders(['relief', 'roughness'], flat)}
      </div>
      <GroundWeights grounds={form.grounds} catalog={catalog} onChange={(grounds) => change({ grounds })} />
      <div className="grid gap-1 border-t border-line pt-3">
        <Checkbox
          label={PLANT_LABEL}
          checked={form.plant}
          onChange={({ target }) => change({ plant: target.checked })}
        />
        {sliders(['nature'], !form.plant)}
      </div>
    </>
  )
}
