import { useState, type ReactNode } from 'react'
import { formatNumber } from '@/app/data/format'
import { MapPreview } from '@/app/generator/map-preview'
import { PLANT_LABEL } from '@/app/generator/recipe-fields'
import { Checkbox, Field } from '@/app/ui/field'
import { ErrorNote } from '@/app/ui/form'
import { MAX_WORLD_SIZE, type Box } from '@/engine/world/coordinates'
import { grownBounds, growthRefusal, growthSchema } from '@/engine/world/landscape/growth'
import type { Origin } from '@/engine/world/landscape/recipe'
import type { Editor } from '../editor/editor'
import { LandDialog } from './land-dialog'
import { usePresentLand } from './use-present-land'

const FIRST_AMOUNT = 64
const SIDES = [
  ['north', 'North', 'col-start-2 row-start-1'],
  ['west', 'West', 'col-start-1 row-start-2'],
  ['east', 'East', 'col-start-3 row-start-2'],
  ['south', 'South', 'col-start-2 row-start-3'],
] as const

const sizeOf = ({ width, height }: Box): string => `${formatNumber(width)} × ${formatNumber(height)}`
const firstAmount = (side: number): string => String(Math.min(FIRST_AMOUNT, (MAX_WORLD_SIZE - side) >> 1))

function describeNewLand({ recipe, imported }: Origin): string {
  if (imported) return 'Hills carry on from the edge of the heightmap.'
  if (recipe.landform === 'island') return 'The island stays where it is, and its sea gets wider.'
  return recipe.landform === 'flat' ? 'The flat land carries on.' : `The same ${recipe.landform} carry on.`
}

export function GrowDialog({ editor }: { editor: Editor }): ReactNode {
  const { world, origin, bounds } = usePresentLand(editor.session)
  const [across, along] = [bounds.width, bounds.height].map(firstAmount)
  const [typed, setTyped] = useState({ west: across, east: across, south: along, north: along })
  const [plant, setPlant] = useState(origin.recipe.nature > 0)
  const amounts = Object.fromEntries(SIDES.map(([side]) => [side, Number(typed[side])]))
  const growth = growthSchema.safeParse({ ...amounts, plant }).data
  const refusal = growth
    ? growthRefusal(bounds, growth)
    : `Each amount must be a whole number of tiles, and the world may be ${MAX_WORLD_SIZE} a side at most.`
  const fits = growth && (!refusal || SIDES.every(([side]) => growth[side] === 0))

  return (
    <LandDialog
      editor={editor}
      title="Grow the world"
      description="Add tiles on any side. All that is here stays as it is, at the same coordinates."
      action="Grow"
      ready={!refusal}
      preview={<MapPreview request={fits ? { origin, growth } : undefined} world={world} present={bounds} />}
      onSubmit={(requests) =>
        requests.grow(growth!).then(() => `The world is now ${sizeOf(grownBounds(bounds, growth!))} tiles.`)
      }
    >
      <div className="mb-2 grid grid-cols-[1fr_7.5rem_1fr] items-center gap-3 text-center">
        {SIDES.map(([side, label, place]) => (
          <Field
            key={side}
            label={label}
            className={place}
            type="number"
            min={0}
            placeholder="0"
            value={typed[side]}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setTyped({ ...typed, [side]: target.value })}
          />
        ))}
        <div className="col-start-2 row-start-2 grid aspect-square place-content-center rounded-lg border border-dashed border-muted">
          <span className="text-xs text-muted">Now</span>
          <span className="font-medium tabular-nums">{sizeOf(bounds)}</span>
        </div>
      </div>
      <div className="grid gap-3 border-t border-line pt-4">
        <Checkbox label={PLANT_LABEL} checked={plant} onChange={({ target }) => setPlant(target.checked)} />
        {refusal ? (
          <ErrorNote>{refusal}</ErrorNote>
        ) : (
          <p className="text-muted">
            {describeNewLand(origin)} Where the old edge has been sculpted, the new land eases away from it, with no
            seam.
          </p>
        )}
      </div>
    </LandDialog>
  )
}
