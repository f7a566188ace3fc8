import { TriangleAlert } from 'lucide-react'
import { useCallback, useMemo, useState, type ReactNode } from 'react'
import { counted, formatNumber } from '@/app/data/format'
import { Button } from '@/app/ui/button'
import { DialogButtons } from '@/app/ui/dialog'
import { Checkbox, Choice } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import { LiveField, parseNumber } from '@/app/ui/live-field'
import { addModelKind, replaceModel } from '@/engine/draft/catalog-edits'
import { extentOf, fitMatrix, scaleToFit, suggestedScale, type Fit } from '@/engine/mesh/fit'
import type { Model } from '@/engine/mesh/model'
import { proposeFootprint } from '@/engine/mesh/propose-footprint'
import { PERMISSION_COLOURS } from '@/engine/view/permission-colours'
import { portraitJob } from '@/engine/view/portrait'
import { createShape } from '@/engine/view/shape'
import { MAX_FOOTPRINT, PERMISSIONS, type Footprint } from '@/engine/world/catalog'
import { settingsOf } from '@/engine/world/content'
import type { ModelInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { checkpointBeforeImport } from '../history/before-import'
import { Row } from '../panels/rows'
import { Turntable, type Pose } from './turntable'

export interface Uploaded {
  info: ModelInfo
  model: Model
}

const UP_AXES = [['y', 'Y'], ['z', 'Z'], ['x', 'X']] as const // prettier-ignore
const USES = [['scenery', 'Scenery'], ['creature', 'Creature']] as const // prettier-ignore

/** The footprint of the kind whose model is being replaced, which stays as it is. */
function footprintUsing({ workbench: { draft } }: Editor, renderable: string | undefined): Footprint | undefined {
  const uses = (kind: { renderable: string }): boolean => kind.renderable === renderable
  const creature = [...draft.content.entityKinds.values()].find(uses)
  return (
    [...draft.content.sceneryKinds.values()].find(uses)?.footprint ??
    (creature && { width: creature.width, height: creature.height, tiles: 'open' })
  )
}

export function ModelForm({
  editor,
  uploaded: { info, model },
  replacing,
  slot,
  adding,
  close,
}: {
  editor: Editor
  uploaded: Uploaded
  replacing?: string
  slot?: number
  /** The slot is a new one. */
  adding: boolean
  close(): void
}): ReactNode {
  const { workbench } = editor
  const [fit, setFit] = useState<Fit>(() => ({ up: 'y', centred: true, scale: suggestedScale(model) }))
  const [use, setUse] = useState<'scenery' | 'creature'>(
    workbench.toolName === 'spawns' || info.animations.some((name) => /walk/i.test(name)) ? 'creature' : 'scenery',
  )
  const [fixed] = useState(() => footprintUsing(editor, replacing))
  /** What the person has set, in place of what is proposed. */
  const [own, setOwn] = useState<Partial<Footprint>>({})

  const shape = useMemo(() => createShape(model, fitMatrix(model, fit)), [model, fit])
  const proposed = useMemo(() => proposeFootprint(model, shape.matrix), [model, shape])
  const footprint = useMemo((): Footprint => {
    const { width = proposed.width, height = proposed.height } = own
    const asProposed = width === proposed.width && height === proposed.height
    return (
      fixed ?? {
        width,
        height,
        tiles: use === 'creature' ? 'open' : (own.tiles ?? (asProposed ? proposed.tiles : 'blocked')),
      }
    )
  }, [fixed, own, proposed, use])
  const portrait = useCallback(
    (pose: Pose) => portraitJob([shape], editor.view.textures, { ...pose, footprint }),
    [editor, shape, footprint],
  )
  const { min, max } = extentOf(model, shape.matrix)

  async function save({ name }: Record<string, string>): Promise<void> {
    await checkpointBeforeImport(editor, name.trim())
    const asset = { name: name.trim(), hash: info.hash, ...fit }
    if (replacing)
      workbench.change(
        adding ? 'Add a model' : 'Replace a model',
        replaceModel(workbench.draft, replacing, asset, slot),
      )
    else {
      const changes = addModelKind(asset, use, footprint)
      workbench.change('Import a model', changes)
      workbench.setOptions({ [use === 'scenery' ? 'sceneryKind' : 'entityKind']: changes.at(-1)!.id })
      workbench.chooseTool(use === 'scenery' ? 'scenery' : 'spawns')
    }
    close()
  }

  const side = (label: string, name: 'width' | 'height'): ReactNode => (
    <LiveField
      label={label}
      numeric
      disabled={Boolean(fixed)}
      value={String(footprint[name])}
      onCommit={(text) => setOwn({ ...own, [name]: within(Math.round(parseNumber(text)), 1, MAX_FOOTPRINT) })}
    />
  )
  return (
    <Form onSubmit={save} className="grid gap-x-6 gap-y-4 md:grid-cols-[1fr_20rem]">
      {({ busy, error }) => (
        <>
          <div className="grid min-w-0 content-start gap-2">
            <Turntable editor={editor} label="The model on the tile grid" width={800} height={600} job={portrait} />
            <p className="flex flex-wrap gap-x-4 text-xs text-muted">
              {PERMISSIONS.map((permission) => (
                <span key={permission} className="flex items-center gap-1.5">
                  <span className="size-2.5 rounded-sm" style={{ background: PERMISSION_COLOURS[permission] }} />{' '}
                  {permission}
                </span>
              ))}
              <span className="ml-auto">
                {max.map((high, axis) => formatNumber(high - min[axis])).join(' × ')} m · drag to turn
              </span>
            </p>
          </div>
          {/* Enter commits a field, and must not also close the dialog. */}
          <div
            className="grid content-start gap-2.5 *:min-w-0"
            onKeyDown={(event) =>
              event.key === 'Enter' && event.target instanceof HTMLInputElement && event.preventDefault()
            }
          >
            <Row label="Name">
              <input
                aria-label="Name"
                name="name"
                className="control"
                defaultValue={info.name.slice(0, 80)}
                maxLength={80}
                required
                autoComplete="off"
              />
            </Row>
            {!replacing && (
              <Row label="Add as">
                <Choice label="Add as" value={use} options={USES} onChange={setUse} />
              </Row>
            )}
            <Row label="Up axis">
              <Choice label="Up axis" value={fit.up} options={UP_AXES} onChange={(up) => setFit({ ...fit, up })} />
            </Row>
            <Row label="Scale">
              <LiveField
                label="Scale"
                numeric
                value={String(fit.scale)}
                onCommit={(text) => setFit({ ...fit, scale: within(parseNumber(text), 1e-6, 1e6) })}
              />
            </Row>
            <Row label="Footprint">
              {side('Footprint width', 'width')} × {side('Footprint height', 'height')}
            </Row>
            <Row label="">
              <Button
                className="flex-1"
                onClick={() => (
                  setOwn({ ...own, width: footprint.width, height: footprint.height }),
                  setFit({ ...fit, scale: scaleToFit(model, fit, footprint) })
                )}
              >
                Fit to footprint
              </Button>
            </Row>
            {!fixed && use === 'scenery' && (
              <Row label="Its tiles are">
                <select
                  aria-label="Permission"
                  className="control"
                  value={(own.tiles as string | undefined) ?? ''}
                  onChange={({ target }) =>
                    setOwn({ ...own, tiles: PERMISSIONS.find((name) => name === target.value) })
                  }
                >
                  <option value="">As its shape suggests</option>
                  {PERMISSIONS.map((permission) => (
                    <option key={permission} value={permission}>
                      All {permission}
                    </option>
                  ))}
                </select>
              </Row>
            )}
            <Checkbox
              label="Stand it on the middle of its footprint"
              checked={fit.centred}
              onChange={({ target }) => setFit({ ...fit, centred: target.checked })}
            />
            <Weight info={info} budget={settingsOf(workbench.draft.content).vertexBudget} />
          </div>
          <div className="grid gap-2 md:col-span-2">
            {info.warnings.map((warning) => (
              <p key={warning} className="flex gap-2 wrap-anywhere text-accent">
                <TriangleAlert size={15} className="mt-0.5 shrink-0" /> {warning}
              </p>
            ))}
            {error}
            <DialogButtons onCancel={close}>
              <Button type="submit" look="primary" busy={busy}>
                {adding ? 'Add model' : replacing ? 'Replace model' : 'Add to catalog'}
              </Button>
            </DialogButtons>
          </div>
        </>
      )}
    </Form>
  )
}

function within(value: number, low: number, high: number): number {
  if (value < low || value > high) throw new Error(`It must be from ${low} to ${formatNumber(high)}.`)
  return value
}

function Weight({ info: { vertices, triangles, animations }, budget }: { info: ModelInfo; budget: number }): ReactNode {
  const copies = Math.floor(budget / vertices)
  return (
    <div className="mt-1 grid gap-1.5 rounded-lg bg-raised p-3 text-xs">
      <p className="flex justify-between font-medium">
        <span>{formatNumber(vertices)} vertices</span>
        <span className="text-muted">{counted(triangles, 'triangle')}</span>
      </p>
      <div className="h-1.5 overflow-hidden rounded-full bg-base">
        <div
          className={`h-full min-w-1 ${copies < 1 ? 'bg-bad' : copies < 10 ? 'bg-accent' : 'bg-good'}`}
          style={{ width: `${Math.min(100, (100 * vertices) / budget)}%` }}
        />
      </div>
      <p className="text-muted">
        {copies < 1 ? 'One copy is over' : `${formatNumber(copies)} of these fit in`} this world’s budget of{' '}
        {formatNumber(budget)} vertices a chunk.
      </p>
      {animations.length > 0 && <p className="line-clamp-2 text-muted">Animations: {animations.join(', ')}</p>}
    </div>
  )
}
