import { useRouter } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { BUILTIN_CATALOG } from '@/engine/world/builtin-catalog'
import { MAX_WORLD_SIZE } from '@/engine/world/coordinates'
import { defaultRecipe } from '@/engine/world/landscape/recipe'
import { studio } from './data/studio'
import { GeneratorLayout } from './generator/generator-layout'
import { MapPreview } from './generator/map-preview'
import { RecipeFields } from './generator/recipe-fields'
import { formOf, LANDFORM_CHOICES, randomSeed, recipeOf, withLandform } from './generator/recipe-form'
import { ImportFields, ImportReport, ImportStatus, StickyFooter } from './imports/import-fields'
import { ImportPicture } from './imports/import-picture'
import { useImport } from './imports/use-import'
import { Button } from './ui/button'
import { Dialog, DialogButtons } from './ui/dialog'
import { Choice, Field } from './ui/field'
import { Form } from './ui/form'

const STARTS = [...LANDFORM_CHOICES, ['files', 'Files']] as const

const isSide = (tiles: number): boolean => Number.isInteger(tiles) && tiles >= 1 && tiles <= MAX_WORLD_SIZE

export function NewWorldDialog({ files, onClose }: { files: File[]; onClose(): void }): ReactNode {
  const router = useRouter()
  const [form, setForm] = useState(() => formOf({ ...defaultRecipe('island', randomSeed()), nature: 1 }))
  const [size, setSize] = useState({ width: '256', height: '256' })
  const [fromFiles, setFromFiles] = useState(files.length > 0)
  const importing = useImport(files, { plant: true })
  const [typedName, setTypedName] = useState<string>()
  const [opening, setOpening] = useState(false)
  const recipe = recipeOf(form)
  const [width, height] = [Number(size.width), Number(size.height)]
  const request = [width, height].every(isSide)
    ? { origin: { recipe, bounds: { x: 0, y: 0, width, height } } }
    : undefined

  async function create({ name }: Record<string, string>): Promise<void> {
    const { landform: template, ...rest } = recipe
    const { id } = await (fromFiles
      ? importing.send<{ id: string }>('/worlds/from-files', { name })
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
      <Form className="flex flex-col gap-4 bg-inherit" onSubmit={create}>
        {({ busy, error }) => (
          <>
            <GeneratorLayout
              preview={fromFiles ? <ImportPicture importing={importing} /> : <MapPreview request={request} />}
            >
              <div className={`grid gap-2 ${fromFiles ? '' : 'grid-cols-[1fr_5rem_5rem]'}`}>
                <Field
                  label="Name"
                  name="name"
                  maxLength={80}
                  required
                  autoFocus
                  value={typedName ?? (fromFiles ? importing.name : '')}
                  onChange={({ target }) => setTypedName(target.value)}
                  autoComplete="off"
                />
                {!fromFiles && sideField('Width', 'width')}
                {!fromFiles && sideField('Height', 'height')}
              </div>
              <Choice
                label="Start from"
                value={fromFiles ? 'files' : form.landform}
                options={STARTS}
                onChange={(start) => {
                  setFromFiles(start === 'files')
                  if (start !== 'files') setForm(withLandform(form, start))
                }}
              />
              {fromFiles ? (
                <ImportFields importing={importing} />
              ) : (
                <RecipeFields form={form} catalog={BUILTIN_CATALOG.grounds} onChange={setForm} />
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
                    {busy && 'Making the ground. The largest worlds take a minute or two.'}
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
