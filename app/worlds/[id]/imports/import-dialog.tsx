import { useRouter } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { GeneratorLayout } from '@/app/generator/generator-layout'
import { ImportFields, ImportReport, ImportStatus, StickyFooter } from '@/app/imports/import-fields'
import { ImportPicture, LooksPicture } from '@/app/imports/import-picture'
import { OptionFields } from '@/app/imports/option-fields'
import { useImport } from '@/app/imports/use-import'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Choice, Field } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import { toast } from '@/app/ui/toasts'
import { describeOverhang, placementSchema } from '@/engine/build/landing/placement'
import type { Fields } from '@/engine/draft/edit'
import { fieldsOf } from '@/engine/world/fields'
import type { ImportInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { Heading } from '../panels/rows'
import { PlacementMap } from './placement-map'
import { isOnlyLooks, proposedPlacement } from './proposed-placement'

const TARGETS = [['here', 'Into this world'], ['new', 'As a new world']] as const // prettier-ignore

const PLACEMENT_FIELDS = fieldsOf(placementSchema)
const HEIGHT_FIELDS = ['lift', 'blend']

export function ImportDialog({ editor, files }: { editor: Editor; files?: File[] }): ReactNode {
  const router = useRouter()
  const importing = useImport(files)
  const [target, setTarget] = useState<'here' | 'new'>('here')
  const [typedName, setTypedName] = useState<string>()
  const [chosen, setChosen] = useState<Fields>({})
  const { info, draft } = editor.session
  const world = importing.preview?.world
  const { bounds } = draft.terrain
  const [x, y] = editor.editPane.camera.orbit.target
  const proposed = world && target === 'here' ? proposedPlacement(bounds, { x, y }, world) : undefined
  const onlyLooks = proposed && isOnlyLooks(world!)
  const placement = proposed && !onlyLooks ? { ...proposed, ...chosen } : undefined
  const report = [
    ...(placement?.heights || placement?.ground
      ? describeOverhang({ ...world!.bounds, x: placement.x, y: placement.y }, bounds)
      : []),
    ...(importing.preview?.warnings ?? []),
  ]
  const close = (): void => void (editor.dialog?.name === 'import' && editor.openDialog(undefined))

  async function submit({ name }: Record<string, string>): Promise<void> {
    if (target === 'new') {
      const { id } = await importing.send<{ id: string }>('/worlds/from-files', { name })
      return router.push(`/worlds/${id}`)
    }
    const { id, warnings } = await editor.restores.requests.replace('Import', () =>
      importing.send<ImportInfo>(
        `/worlds/${info.world}/imports`,
        { draft: info.id },
        { placement: placement ?? proposed! },
      ),
    )
    if (!id) toast('The world has all of that already, so nothing was changed.')
    for (const warning of warnings) if (!report.includes(warning)) toast(warning)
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
      <Form className="flex flex-col gap-4 bg-inherit" onSubmit={submit}>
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
                ) : onlyLooks ? (
                  <LooksPicture looks={world!.looks} />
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
                    value={typedName ?? importing.name}
                    onChange={({ target }) => setTypedName(target.value)}
                    autoComplete="off"
                  />
                )}
                <ImportFields importing={importing} />
                {placement && (
                  <>
                    <Heading>Where it lands</Heading>
                    <OptionFields
                      fields={PLACEMENT_FIELDS.filter(({ key }) => placement.heights || !HEIGHT_FIELDS.includes(key))}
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
            <ImportReport warnings={report} />
            <StickyFooter>
              {error}
              <DialogButtons onCancel={close}>
                <ImportStatus progress={importing.progress} />
                <Button type="submit" look="primary" busy={busy} disabled={!importing.ready}>
                  {target === 'new' ? 'Create world' : 'Import'}
                </Button>
              </DialogButtons>
            </StickyFooter>
          </>
        )}
      </Form>
    </Dialog>
  )
}
