import { useRouter } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { GeneratorLayout } from '@/app/generator/generator-layout'
import { ImportFields, ImportReport, ImportStatus } from '@/app/imports/import-fields'
import { ImportPicture } from '@/app/imports/import-picture'
import { OptionFields } from '@/app/imports/option-fields'
import { useImport } from '@/app/imports/use-import'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Choice, Field } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import { toast } from '@/app/ui/toasts'
import { placementSchema, type Placement } from '@/engine/build/landing/placement'
import type { Fields } from '@/engine/draft/edit'
import { clamp } from '@/engine/world/coordinates'
import { fieldsOf } from '@/engine/world/fields'
import type { ImportInfo, PreviewedImport } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { Heading } from '../panels/rows'
import { PlacementMap } from './placement-map'

const TARGETS = [['here', 'Into this world'], ['new', 'As a new world']] as const // prettier-ignore

/** Where the camera looks, inside the world if it fits. A flat map is laid over the hills that are there. */
function proposedPlacement({ editPane, workbench }: Editor, { bounds, heights, painted }: PreviewedImport): Placement {
  const world = workbench.draft.terrain.bounds
  const [east, north] = editPane.camera.orbit.target
  const start = (middle: number, size: number, from: number, room: number): number =>
    Math.round(size > room ? from + (room - size) / 2 : clamp(middle - size / 2, from, from + room - size))
  const hilly = heights.lowest !== 0 || heights.highest !== 0
  return placementSchema.parse({
    x: start(east, bounds.width, world.x, world.width),
    y: start(north, bounds.height, world.y, world.height),
    heights: hilly,
    ground: hilly || painted,
  })
}

export function ImportDialog({ editor, files }: { editor: Editor; files?: File[] }): ReactNode {
  const router = useRouter()
  const importing = useImport(files)
  const [target, setTarget] = useState<'here' | 'new'>('here')
  const [chosen, setChosen] = useState<Fields>({})
  const { info, draft } = editor.session
  const world = importing.preview?.world
  const proposed = world && target === 'here' ? proposedPlacement(editor, world) : undefined
  const placement = proposed && { ...proposed, ...chosen }
  const close = (): void => void (editor.dialog?.name === 'import' && editor.openDialog(undefined))

  async function submit({ name }: Record<string, string>): Promise<void> {
    if (target === 'new') {
      const { id } = await importing.send<{ id: string }>('/worlds/from-files', { name })
      return router.push(`/worlds/${id}`)
    }
    const { id, warnings } = await editor.restores.requests.replace('Import', () =>
      importing.send<ImportInfo>(`/worlds/${info.world}/imports`, { draft: info.id }, { placement: placement ?? {} }),
    )
    if (!id) toast('The world has all of that already, so nothing was changed.')
    for (const warning of warnings) if (!importing.preview?.warnings.includes(warning)) toast(warning)
    close()
    if (!placement) return
    const { width, height } = world!.bounds
    editor.lookAt(
      { x: placement.x + width / 2, y: placement.y + height / 2 },
      Math.min(200, Math.max(width, height) / 2),
    )
  }

  return (
    <Dialog
      title="Import a map"
      description="It lands where you put it, as one step that you can undo."
      wide
      onClose={close}
    >
      <Form onSubmit={submit}>
        {({ busy, error }) => (
          <>
            <GeneratorLayout
              preview={
                placement ? (
                  <PlacementMap
                    draft={draft}
                    imported={world!}
                    place={placement}
                    busy={importing.previewing}
                    onMove={(place) => setChosen({ ...chosen, ...place })}
                  />
                ) : (
                  <ImportPicture importing={importing} />
                )
              }
            >
              <fieldset disabled={busy} className="contents">
                <Choice label="Import" value={target} options={TARGETS} onChange={setTarget} />
                {target === 'new' && (
                  <Field
                    label="Name"
                    name="name"
                    maxLength={80}
                    required
                    defaultValue={importing.name}
                    autoComplete="off"
                  />
                )}
                <ImportFields importing={importing} />
                {placement && (
                  <>
                    <Heading>Where it lands</Heading>
                    <OptionFields
                      fields={fieldsOf(placementSchema)}
                      values={placement}
                      onChange={(values) =>
                        setChosen(
                          Object.fromEntries(
                            Object.entries(values).filter(([key, value]) => value !== (proposed as Fields)[key]),
                          ),
                        )
                      }
                    />
                  </>
                )}
              </fieldset>
            </GeneratorLayout>
            <ImportReport warnings={importing.preview?.warnings} />
            {error}
            <DialogButtons onCancel={close}>
              <ImportStatus progress={importing.progress} />
              <Button type="submit" look="primary" busy={busy} disabled={!importing.ready}>
                {target === 'new' ? 'Create world' : 'Import'}
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}
