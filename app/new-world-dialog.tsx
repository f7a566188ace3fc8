import { useRouter } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { BUILTIN_CATALOG } from '@/engine/world/builtin-catalog'
import { MAX_WORLD_SIZE } from '@/engine/world/coordinates'
import { defaultRecipe } from '@/engine/world/landscape/recipe'
import { studio } from './data/studio'
import { GeneratorLayout } from './generator/generator-layout'
import { MapPreview } from './generator/map-preview'
import { PreviewFrame } from './generator/preview-frame'
import { RecipeFields } from './generator/recipe-fields'
import { formOf, LANDFORM_CHOICES, randomSeed, recipeOf, withLandform } from './generator/recipe-form'
import { ImportFields, ImportReport, ImportStatus, StickyFooter } from './imports/import-fields'
import { ImportPicture } from './imports/import-picture'
import { useImport } from './imports/use-import'
import { SamplePicture } from './sample/sample-picture'
import { Button } from './ui/button'
import { Dialog, DialogButtons } from './ui/dialog'
import { Choice, Field } from './ui/field'
import { Form } from './ui/form'

const STARTS = [...LANDFORM_CHOICES, ['files', 'Files'], ['sample', 'Sample']] as const

const isSide = (tiles: number): boolean => Number.isInteger(tiles) && tiles >= 1 && tiles <= MAX_WORLD_SIZE

interface NewWorldProps {
  files: File[]
  onSampleOrdered(): void
  onClose(): void
}

export function NewWorldDialog({ files, onSampleOrdered, onClose }: NewWorldProps): ReactNode {
  const router = useRouter()
  const [form, setForm] = useState(() => formOf({ ...defaultRecipe('island', randomSeed()), nature: 1 }))
  const [size, setSize] = useState({ width: '256', height: '256' })
  const [source, setSource] = useState<'recipe' | 'files' | 'sample'>(files.length > 0 ? 'files' : 'recipe')
  const [fromRecipe, fromFiles, fromSample] = [source === 'recipe', source === 'files', source === 'sample']
  const importing = useImport(files, { plant: true })
  const [typedName, setTypedName] = useState<string>()
  const [opening, setOpening] = useState(false)
  const recipe = recipeOf(form)
  const [width, height] = [Number(size.width), Number(size.height)]
  const request = [width, height].every(isSide)
    ? { origin: { recipe, bounds: { x: 0, y: 0, width, height } } }
    : undefined

  async function create({ name }: Record<string, string>): Promise<void> {
    if (fromSample) {
      await studio.json('POST', '/samples', { name })
      onSampleOrdered()
      return onClose()
    }
    const { landform: template, ...rest } = recipe
    const { id } = await (fromFiles
      ? importing.send<{ id: string }>('/worlds/from-files', { name })
      : studio.json<{ id: string }>('POST', '/worlds', { name, width, height, template, ...rest }))
    setOpening(true)
    router.push(`/worlds/${id}`)
  }

  const previews = {
    recipe: <MapPreview request={request} />,
    files: <ImportPicture importing={importing} />,
    sample: (
      <PreviewFrame caption="256 × 192">
        <SamplePicture className="absolute size-full" />
      </PreviewFrame>
    ),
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
      <Form className="flex flex-col gap-4 bg-inherit" onSubmit={create}>
        {({ busy, error }) => (
          <>
            <GeneratorLayout preview={previews[source]}>
              <div className={`grid gap-2 ${fromRecipe ? 'grid-cols-[1fr_5rem_5rem]' : ''}`}>
                <Field
                  label="Name"
                  name="name"
                  maxLength={80}
                  required
                  autoFocus
                  value={typedName ?? (fromFiles ? importing.name : fromSample ? 'Sample island' : '')}
                  onChange={({ target }) => setTypedName(target.value)}
                  autoComplete="off"
                />
                {fromRecipe && sideField('Width', 'width')}
                {fromRecipe && sideField('Height', 'height')}
              </div>
              <Choice
                label="Start from"
                value={source === 'recipe' ? form.landform : source}
                options={STARTS}
                onChange={(start) => {
                  if (start === 'files' || start === 'sample') return setSource(start)
                  setSource('recipe')
                  setForm(withLandform(form, start))
                }}
              />
              {fromRecipe && <RecipeFields form={form} catalog={BUILTIN_CATALOG.grounds} onChange={setForm} />}
              {fromFiles && <ImportFields importing={importing} />}
              {fromSample && (
                <p className="text-muted">
                  A finished island to play and take apart, with a village, a quest, wolves, a troll and a goblin raid.
                  It comes with its history, and with releases on live and staging.
                </p>
              )}
            </GeneratorLayout>
            {fromFiles && <ImportReport warnings={importing.preview?.warnings} />}
            <StickyFooter>
              {error}
              <DialogButtons onCancel={onClose}>
                {fromFiles ? (
                  <ImportStatus progress={importing.progress} />
                ) : (
                  <p role="status" className="order-first mr-auto self-center text-muted">
                    {busy && fromRecipe && 'Making the ground. The largest worlds take a minute or two.'}
                  </p>
                )}
                <Button type="submit" look="primary" busy={busy || opening} disabled={fromFiles && !importing.ready}>
                  Create world
                </Button>
              </DialogButtons>
            </StickyFooter>
          </>
        )}
      </Form>
    </Dialog>
  )
}
