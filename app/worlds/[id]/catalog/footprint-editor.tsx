import { ArrowUp, PaintBucket, WandSparkles } from 'lucide-react'
import { useCallback, useId, useState, type ReactNode } from 'react'
import { z } from 'zod'
import { capitalised } from '@/app/data/format'
import { Button } from '@/app/ui/button'
import { Checkbox } from '@/app/ui/field'
import { toast } from '@/app/ui/toasts'
import { resizeFootprint } from '@/engine/draft/catalog-footprint'
import { footprintSchema, PERMISSIONS, type Permission, type SceneryKind } from '@/engine/world/catalog'
import { JobPicture } from '../imports/job-picture'
import { SchemaFields } from '../panels/schema-fields'
import type { FormProps } from './entry-form'
import { footprintFor, planJob } from './entry-jobs'
import { FootprintGrid } from './footprint-grid'
import { TILE_STYLES } from './tile-styles'

const PLAN_PIXELS = 680
const MEANINGS: Record<Permission, string> = {
  open: 'Anyone may cross',
  'fly-only': 'Stops walkers',
  blocked: 'Stops all, and sight',
}

const sizeSchema = z.object({
  width: footprintSchema.shape.width.meta({ title: 'Width', unit: 'tiles' }),
  height: footprintSchema.shape.height.meta({ title: 'Depth', unit: 'tiles' }),
})

export function FootprintEditor({
  editor,
  id,
  entry: { footprint, renderable },
  set,
}: FormProps<SceneryKind>): ReactNode {
  const { canEdit } = editor.workbench
  const group = useId()
  const [brush, setBrush] = useState<Permission>('blocked')
  const [roofs, setRoofs] = useState(false)
  const side = Math.max(footprint.width, footprint.height, 3)
  const metres = Math.max(side + 2, side * 1.2)
  const { revision } = editor.view.shapes
  const plan = useCallback(
    () => planJob(editor, renderable, metres, PLAN_PIXELS, roofs),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the job reads the shapes from the editor
    [editor, renderable, metres, roofs, revision],
  )
  const hasRoof = editor.view.shapes.of(renderable).some(({ model }) => model.parts.some(({ roof }) => roof))

  function resize(fields: object): void {
    const { data, error } = sizeSchema.safeParse({ ...footprint, ...fields })
    if (error) throw new Error(error.issues[0].message)
    set({ footprint: resizeFootprint(footprint, data.width, data.height) })
  }
  function propose(): void {
    const shapes = editor.view.shapes.of(renderable)
    if (shapes.length > 0) set({ footprint: footprintFor(shapes) })
    else toast('Its model has not arrived yet. Try again in a moment.')
  }

  return (
    <div className="grid items-start gap-5 @md:grid-cols-[minmax(0,1fr)_12.5rem]">
      <style href="footprint-tiles" precedence="default">
        {TILE_STYLES}
      </style>
      <div
        className="relative aspect-square max-w-104 overflow-hidden rounded-lg bg-[#2a303a]"
        onKeyDown={({ key }) => PERMISSIONS[Number(key) - 1] && setBrush(PERMISSIONS[Number(key) - 1])}
      >
        <JobPicture
          editor={editor}
          width={PLAN_PIXELS}
          height={PLAN_PIXELS}
          job={plan}
          aria-hidden
          className="size-full"
        />
        <FootprintGrid {...{ editor, id, footprint, brush, metres }} />
        <span className="pointer-events-none absolute top-1.5 left-1.5 flex items-center gap-0.5 rounded bg-base py-0.5 pr-1.5 pl-1 text-xs text-muted">
          <ArrowUp size={12} /> North
        </span>
      </div>
      <div className="grid gap-2 *:min-w-0">
        <SchemaFields schema={sizeSchema} values={[footprint]} disabled={!canEdit} onChange={resize} />
        <div role="radiogroup" aria-label="Paint with" className="grid gap-0.5">
          {PERMISSIONS.map((permission) => (
            <label
              key={permission}
              className="relative flex items-center gap-2.5 rounded-md border border-transparent px-2 py-1 has-checked:border-edge has-checked:bg-hover has-focus-visible:outline-2 has-focus-visible:outline-accent has-enabled:hover:bg-raised"
            >
              <input
                type="radio"
                name={group}
                disabled={!canEdit}
                checked={canEdit && brush === permission}
                onChange={() => setBrush(permission)}
                className="absolute inset-0 size-full opacity-0 enabled:cursor-pointer"
              />
              <span className="size-6 shrink-0 rounded" data-permission={permission} />
              <span className="leading-4">
                <span className="block font-medium">{capitalised(permission)}</span>
                <span className="text-xs text-muted">{MEANINGS[permission]}</span>
              </span>
            </label>
          ))}
        </div>
        {canEdit && (
          <>
            <Button icon={PaintBucket} onClick={() => set({ footprint: { ...footprint, tiles: brush } })}>
              Make all {brush}
            </Button>
            <Button icon={WandSparkles} onClick={propose}>
              Propose from the model
            </Button>
          </>
        )}
        {hasRoof && (
          <Checkbox label="Show the roof" checked={roofs} onChange={({ target }) => setRoofs(target.checked)} />
        )}
        {canEdit && (
          <p className="text-xs text-muted">
            Click or drag to paint. Arrows move, Space paints, and 1, 2 and 3 choose.
          </p>
        )}
      </div>
    </div>
  )
}
