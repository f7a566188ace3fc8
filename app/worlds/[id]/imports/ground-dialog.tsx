import { useState, type ReactNode } from 'react'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Checkbox, Field } from '@/app/ui/field'
import { FileField } from '@/app/ui/file-field'
import { Form } from '@/app/ui/form'
import { addGround } from '@/engine/draft/catalog-edits'
import type { Editor } from '../editor/editor'
import { checkpointBeforeImport } from '../history/before-import'
import { IMAGE_TYPES, MAP_NAMES, MAPS, uploadMap, type MapName } from './ground-maps'

/** Texture sets name their files alike the world over. */
function sortIntoMaps(files: File[]): Partial<Record<MapName, File>> {
  if (files.length < 2) return { colour: files[0] }
  const named = (pattern: RegExp): File | undefined => files.find(({ name }) => pattern.test(name))
  const normal = named(/normal(?!_?dx)|[_-](nor|nrm|n)[_.-]/i)
  const roughness = named(/rough|[_-]r\./i)
  return {
    colour: named(/colou?r|albedo|diff/i) ?? files.find((file) => file !== normal && file !== roughness),
    normal,
    roughness,
  }
}

export function GroundDialog({ editor, files = [] }: { editor: Editor; files?: File[] }): ReactNode {
  const { workbench } = editor
  const [chosen, setChosen] = useState(() => sortIntoMaps(files))
  const close = (): void => editor.openDialog(undefined)
  const textured = Boolean(chosen.colour)

  async function save({ name, colour, repeat, crisp }: Record<string, string>): Promise<void> {
    const hashes: Partial<Record<MapName, string>> = {}
    let mean = colour
    for (const map of textured ? MAP_NAMES : []) {
      const file = chosen[map]
      if (!file) continue
      const stored = await uploadMap(editor, map, file, Boolean(crisp))
      hashes[map] = stored.hash
      if (map === 'colour') mean = stored.mean
    }
    const texture = hashes.colour
      ? { ...hashes, colour: hashes.colour, repeat: Number(repeat), crisp: !!crisp }
      : undefined
    if (texture) await checkpointBeforeImport(editor, name.trim())
    const change = addGround(workbench.draft, { name: name.trim(), colour: mean, texture })
    workbench.change('Add a ground', [change])
    workbench.setOptions({ ground: change.id })
    workbench.chooseTool('paint')
    close()
  }

  return (
    <Dialog title="Add a ground material" description="A plain colour, or a texture of your own." onClose={close}>
      <Form onSubmit={save}>
        {({ busy, error }) => (
          <>
            <div className="flex gap-4">
              <Field
                label="Name"
                name="name"
                className="flex-1"
                defaultValue={chosen.colour?.name.replace(/^.*\/|\.\w+$/g, '').slice(0, 80)}
                maxLength={80}
                required
                autoFocus
                autoComplete="off"
              />
              {!chosen.colour && (
                <Field label="Colour" name="colour" type="color" className="w-20" defaultValue="#b58f62" />
              )}
            </div>
            <div className="grid gap-2 *:min-w-0">
              {(textured ? MAP_NAMES : MAP_NAMES.slice(0, 1)).map((map) => (
                <FileField
                  key={map}
                  label={MAPS[map].label}
                  hint={MAPS[map].hint}
                  accept={IMAGE_TYPES}
                  file={chosen[map]}
                  onChange={(file) => setChosen({ ...chosen, [map]: file })}
                />
              ))}
            </div>
            {textured && (
              <>
                <Field
                  label="Repeats every (m)"
                  name="repeat"
                  type="number"
                  min={0.1}
                  max={256}
                  step="any"
                  defaultValue={4}
                  hint="1 puts one copy on each tile."
                  required
                />
                <Checkbox label="Pixel art: keep pixels and tile edges crisp" name="crisp" />
              </>
            )}
            {error}
            <DialogButtons onCancel={close}>
              {chosen.colour && /\.png$/i.test(chosen.colour.name) && (
                <Button
                  look="quiet"
                  className="order-first mr-auto"
                  onClick={() => editor.openDialog({ name: 'import', files: [chosen.colour!] })}
                >
                  It is a heightmap
                </Button>
              )}
              <Button type="submit" look="primary" busy={busy}>
                Add to catalog
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}
