import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '@/app/ui/button'
import type { Content } from '@/engine/world/content'
import { fieldsOf, namesFor } from '@/engine/world/fields'
import { itemSchema, SLOTS } from '@/engine/world/play/item'
import { Row } from '../panels/rows'

interface WornItemsProps {
  content: Content
  equipment: string[]
  disabled: boolean
  onChange(equipment: string[]): void
}

/** A row for each slot, and one for each item that is listed but would not be worn. */
export function WornItems({ content, equipment, disabled, onChange }: WornItemsProps): ReactNode {
  const { items } = content
  const slots = fieldsOf(itemSchema).find(({ key }) => key === 'slot')!.choices!
  const [{ names }] = namesFor(content, { refers: 'items' })
  const worn = SLOTS.map((slot) => equipment.find((id) => items.get(id)?.slot === slot) ?? '')
  const unworn = [...new Set(equipment)].filter((id) => !worn.includes(id))
  return (
    <>
      {slots.map(([slot, label], index) => (
        <Row key={slot} label={label}>
          <select
            aria-label={label}
            className="control"
            disabled={disabled}
            value={worn[index]}
            onChange={({ target }) => onChange(worn.with(index, target.value).filter(Boolean))}
          >
            <option value="">Nothing</option>
            {names
              .filter(([id]) => items.get(id)!.slot === slot)
              .map(([id, name]) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
          </select>
        </Row>
      ))}
      {unworn.map((id) => (
        <Row key={id} label="Not worn">
          <span className="flex-1 truncate text-bad">{items.get(id)?.name ?? `Missing: ${id}`}</span>
          <IconButton
            icon={X}
            label="Take it off the list"
            disabled={disabled}
            onClick={() => onChange(equipment.filter((other) => other !== id))}
          />
        </Row>
      ))}
    </>
  )
}
