import { Fragment, useState, type ReactNode } from 'react'
import type { Fields } from '@/engine/draft/edit'
import type { OptionField } from '@/server/api/types'
import { Row } from '../worlds/[id]/panels/rows'
import { FieldControl } from '../worlds/[id]/panels/schema-fields'

interface OptionFieldsProps {
  fields: OptionField[]
  values: Fields
  onChange(values: Fields): void
}

const merged = (values: Fields, changed: Fields): Fields =>
  Object.fromEntries(Object.entries({ ...values, ...changed }).filter(([, value]) => value !== null))

/** A format's options. Enter commits one, and does not send the form that they are in. */
export function OptionFields({ fields, values, onChange }: OptionFieldsProps): ReactNode {
  const change = (changed: Fields): void => onChange(merged(values, changed))
  return (
    <div className="grid gap-2 empty:hidden" onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}>
      {fields.map((field) => {
        const { key, title, description, parts, type } = field
        const control = parts ? (
          <Parts
            parts={parts}
            value={values[key] as Fields | undefined}
            onChange={(value) => change({ [key]: value })}
          />
        ) : (
          <FieldControl field={field} values={[values]} onChange={change} />
        )
        return type === 'boolean' ? (
          <Fragment key={key}>{control}</Fragment>
        ) : (
          <Row key={key} label={title} hint={description}>
            {control}
          </Row>
        )
      })}
    </div>
  )
}

/** The option is unset until every part of it is filled in. */
function Parts({
  parts,
  value,
  onChange,
}: {
  parts: OptionField[]
  value?: Fields
  onChange(value: Fields | null): void
}): ReactNode {
  const [unfinished, setUnfinished] = useState<Fields>({})
  const typed = value ?? unfinished
  function change(changed: Fields): void {
    const next = merged(typed, changed)
    setUnfinished(next)
    if (parts.every(({ key }) => key in next)) onChange(next)
    else if (value) onChange(null)
  }
  return parts.map((part) => (
    <FieldControl
      key={part.key}
      field={{
        ...part,
        optional: true,
        unset: part.title,
        unit: parts.length > 2 ? part.title[0].toLowerCase() : part.unit,
      }}
      values={[typed]}
      onChange={change}
    />
  ))
}
