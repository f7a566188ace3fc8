import { useState, type ReactNode } from 'react'
import { MapPreview } from '@/app/generator/map-preview'
import { RecipeFields } from '@/app/generator/recipe-fields'
import { formOf, LANDFORM_CHOICES, recipeOf, withLandform } from '@/app/generator/recipe-form'
import { Choice } from '@/app/ui/field'
import type { Editor } from '../editor/editor'
import { LandDialog } from './land-dialog'
import { usePresentLand } from './use-present-land'

export function GenerateDialog({ editor }: { editor: Editor }): ReactNode {
  const { world, origin, bounds } = usePresentLand(editor.session)
  const [form, setForm] = useState(() => formOf(origin.recipe))
  const recipe = recipeOf(form)
  return (
    <LandDialog
      editor={editor}
      title="Generate the terrain again"
      description="All the ground is replaced, for everyone. Undo brings it back exactly."
      action="Generate"
      ready
      preview={<MapPreview request={{ origin: { recipe, bounds } }} world={world} />}
      onSubmit={(requests) => requests.generate(recipe).then(() => 'The terrain has been generated again.')}
    >
      <Choice
        label="Landform"
        value={form.landform}
        options={LANDFORM_CHOICES}
        onChange={(landform) => setForm(withLandform(form, landform))}
      />
      <RecipeFields form={form} catalog={world.content.grounds} onChange={setForm} />
      <p className="text-xs text-muted">
        Whatever people have placed or changed stays. Sculpting, painting and the generator’s own untouched plants are
        replaced.
      </p>
    </LandDialog>
  )
}
