import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Content } from '@/engine/world/content'
import { MAX_GROUND_TYPES, type Recipe } from '@/engine/world/landscape/recipe'
import { IconButton } from '../ui/button'

const ADDED_WEIGHT = 20

interface GroundWeightsProps {
  grounds: Recipe['grounds']
  catalog: Content['grounds']
  onChange(grounds: Recipe['grounds']): void
}

/** A slider for each ground type, and the share of the lowland that it comes to. */
export function GroundWeights({ grounds, catalog, onChange }: GroundWeightsProps): ReactNode {
  const total = grounds.reduce((sum, { weight }) => sum + weight, 0)
  const unused = [...catalog].filter(([id]) => !grounds.some((ground) => ground.id === id))
  return (
    <div role="group" aria-label="Ground types" className="grid gap-0.5 border-t border-line pt-2">
      <div className="flex h-7 items-center justify-between">
        <span className="font-medium" title="Beaches, cliffs and snow come on top of these.">
          Lowland ground
        </span>
        <select
          aria-label="Add a ground type"
          className="h-6.5 w-20 cursor-pointer rounded bg-panel px-1 text-muted enabled:hover:bg-hover enabled:hover:text-ink disabled:opacity-35"
          value=""
          disabled={grounds.length >= MAX_GROUND_TYPES || unused.length === 0}
          onChange={({ target }) => onChange([...grounds, { id: target.value, weight: ADDED_WEIGHT }])}
        >
          <option value="" hidden>
            Add…
          </option>
          {unused.map(([id, { name }]) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      </div>
      {grounds.map(({ id, weight }, index) => {
        const { name = `Missing: ${id}`, colour } = catalog.get(id) ?? {}
        const share = `${Math.round((weight / total) * 100)}%`
        return (
          <div key={id} className="flex items-center gap-1.5">
            <span className="size-3 shrink-0 rounded-sm" style={{ background: colour }} />
            <span className="w-[4.5rem] shrink-0 truncate text-muted" title={name}>
              {name}
            </span>
            <input
              type="range"
              aria-label={`Weight of ${name}`}
              aria-valuetext={share}
              className="h-6 min-w-0 flex-1"
              min={1}
              max={100}
              value={weight}
              disabled={grounds.length === 1}
              onChange={({ target }) => onChange(grounds.with(index, { id, weight: target.valueAsNumber }))}
            />
            <span className="w-9 text-right tabular-nums">{share}</span>
            <IconButton
              icon={X}
              label={`Remove ${name}`}
              disabled={weight === total}
              onClick={() => onChange(grounds.toSpliced(index, 1))}
            />
          </div>
        )
      })}
    </div>
  )
}
