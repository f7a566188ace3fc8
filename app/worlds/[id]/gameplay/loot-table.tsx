import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '@/app/ui/button'
import type { Fields } from '@/engine/draft/edit'
import { lootSchema, MAX_LOOT, type EntityKind } from '@/engine/world/catalog'
import type { Content } from '@/engine/world/content'
import { fieldsOf, namesFor } from '@/engine/world/fields'
import { FieldControl } from '../panels/schema-fields'
import { AddButton, checked } from './list-parts'
import { useRowKeys } from './use-row-keys'

type Loot = NonNullable<EntityKind['loot']>

interface LootTableProps {
  content: Content
  loot: Loot
  disabled: boolean
  onChange(loot: Loot): void
}

/** Where it is narrow, each item has its numbers below it. */
const COLUMNS =
  'grid grid-cols-[repeat(3,minmax(0,1fr))_1.625rem] items-center gap-1 @sm:grid-cols-[minmax(0,1fr)_repeat(3,5.5rem)_1.625rem]'

export function LootTable({ content, loot, disabled, onChange }: LootTableProps): ReactNode {
  const fields = fieldsOf(lootSchema)
  const keys = useRowKeys(loot)
  function edit(index: number, change: Fields): void {
    const row = checked(lootSchema, { ...loot[index], ...change })
    // Whichever was typed pushes the other along.
    if (row.least > row.most) row.least = row.most = 'least' in change ? row.least : row.most
    onChange(loot.with(index, row))
  }
  function add(): void {
    const ids = namesFor(content, { refers: 'items' })[0].names.map(([id]) => id)
    const item = ids.find((id) => loot.every((row) => row.item !== id)) ?? ids[0]
    onChange([...loot, { item, chance: 1, least: 1, most: 1 }])
  }
  return (
    <div className="@container grid gap-1.5">
      {loot.length > 0 && (
        <div role="table" aria-label="Loot" className="grid gap-1">
          <div role="row" className={`${COLUMNS} text-xs text-muted @max-sm:sr-only`}>
            {fields.map(({ key, title }) => (
              <span key={key} role="columnheader">
                {title}
              </span>
            ))}
          </div>
          {loot.map((row, index) => (
            <div
              key={keys[index]}
              role="row"
              className={`${COLUMNS} @max-sm:rounded-lg @max-sm:bg-raised @max-sm:p-1.5`}
            >
              {fields.map((field) => (
                <div key={field.key} role="cell" className={`flex ${field.refers ? '@max-sm:col-span-4' : ''}`}>
                  <FieldControl {...{ field, content, disabled }} values={[row]} onChange={(to) => edit(index, to)} />
                </div>
              ))}
              {!disabled && (
                <div role="cell">
                  <IconButton icon={X} label="Remove this loot" onClick={() => onChange(loot.toSpliced(index, 1))} />
                </div>
              )}
            </div>
          ))}
        </div>
      )}
      <div className="flex items-center justify-between empty:hidden">
        {loot.length === 0 && <span className="text-muted">It drops nothing.</span>}
        {!disabled && (
          <AddButton disabled={content.items.size === 0 || loot.length >= MAX_LOOT} onClick={add}>
            Add loot
          </AddButton>
        )}
      </div>
    </div>
  )
}
