import { useRouter } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { BUILTIN_CATALOG } from '@/engine/world/builtin-catalog'
import { MAX_WORLD_SIZE } from '@/engine/world/coordinates'
import { defaultRecipe } from '@/engine/world/landscape/recipe'
import { studio } from './data/studio'
import { GeneratorLayout } from './generator/generator-layout'
import { HeightmapPreview } from './generator/heightmap-preview'
import { MapPreview } from './generator/map-preview'
import { PLANT_LABEL, RecipeFields } from './generator/recipe-fields'
import { formOf, LANDFORM_CHOICES, randomSeed, recipeOf, withLandform } from './generator/recipe-form'
import { Button } from './ui/button'
import { Dialog, DialogButtons } from './ui/dialog'
import { Checkbox, Choice, Field } from './ui/field'
import { FileField } from './ui/file-field'
import { Form } from './ui/form'

const STARTS = [...LANDFORM_CHOICES, ['heightmap', 'Heightmap']] as const

const isSide = (tiles: number): boolean => Number.isInteger(tiles) && tiles >= 1 && tiles <= MAX_WORLD_SIZE

export function NewWorldDialog({ onClose }: { onClose(): void }): ReactNode {
  const router = useRouter()
  const [form, setForm] = useState(() => formOf({ ...defaultRecipe('island', randomSeed()), nature: 1 }))
  const [size, setSize] = useState({ width: '256', height: '256' })
  const [importing, setImporting] = useState(false)
  const [file, setFile] = useState<File>()
  const [opening, setOpening] = useState(false)
  const recipe = recipeOf(form)
  const [width, height] = [Number(size.width), Number(size.height)]
  const request = [width, height].every(isSide)
    ? { origin: { recipe, bounds: { x: 0, y: 0, width, height } } }
    : undefined

  async function create({ name, min, max, nature }: Record<string, string>): Promise<void> {
    const { landform: template, ...rest } = recipe
    const { id } = await (importing
      ? studio.json<{ id: string }>(
          'POST',
          `/worlds/from-heightmap?${new URLSearchParams({ name, min, max, nature: String(!!nature) })}`,
          file,
        )
      : studio.json<{ id: string }>('POST', '/worlds', { name, width, height, template, ...rest }))
    setOpening(true)
    router.push(`/worlds/${id}`)
  }

  const sideField = (label: string, side: keyof typeof size): ReactNode => (
    <Field
      label={label}
      type="number"
      min={1}
      max={MAX_WORLD_SIZE}
      required
      value={size[side]}
      onChange={({ target }) => setSize({ ...size, [side]: target.value })}
    />
  )
  return (
    <Dialog
      title="New world"
      description="A tile is one metre a side. You can reshape all of it afterwards, and grow it on any side."
      wide
      onClose={onClose}
    >
      <Form onSubmit={create}>
        {({ busy, error }) => (
          <>
            <GeneratorLayout preview={importing ? <HeightmapPreview file={file} /> : <MapPreview request={request} />}>
              <div className={`grid gap-2 ${importing ? '' : 'grid-cols-[1fr_5rem_5rem]'}`}>
                <Field label="Name" name="name" maxLength={80} required autoFocus autoComplete="off" />
                {!importing && sideField('Width', 'width')}
                {!importing && sideField('Height', 'height')}
              </div>
              <Choice
                label="Start from"
                value={importing ? 'heightmap' : form.landform}
                options={STARTS}
                onChange={(start) => {
                  setImporting(start === 'heightmap')
                  if (start !== 'heightmap') setForm(withLandform(form, start))
                }}
              />
              {importing ? (
                <>
                  <FileField
                    label="Heightmap PNG"
                    hint="Choose or drop a greyscale image."
                    accept=".png,image/png"
                    required
                    file={file}
                    onChange={setFile}
                  />
                  <div className="grid grid-cols-2 gap-2">
                    <Field label="Height of black (m)" name="min" type="number" step="any" defaultValue={0} required />
                    <Field label="Height of white (m)" name="max" type="number" step="any" defaultValue={70} required />
                  </div>
                  <Checkbox label={PLANT_LABEL} name="nature" defaultChecked />
                </>
              ) : (
                <RecipeFields form={form} catalog={BUILTIN_CATALOG.grounds} onChange={setForm} />
              )}
            </GeneratorLayout>
            {error}
            <DialogButtons onCancel={onClose}>
              <p role="status" className="order-first mr-auto self-center text-muted">
                {busy && 'Making the ground. The largest worlds take a minute or two.'}
              </p>
              <Button type="submit" look="primary" busy={busy || opening}>
                Create world
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}
