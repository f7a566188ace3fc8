import { Fragment, type ReactNode } from 'react'
import type { z } from 'zod'
import { ColourField } from '@/app/ui/colour-field'
import { Checkbox, Choice } from '@/app/ui/field'
import { LiveField, parseNumber } from '@/app/ui/live-field'
import type { Fields } from '@/engine/draft/edit'
import type { Content } from '@/engine/world/content'
import { fieldsOf, namesFor, type FieldInfo } from '@/engine/world/fields'
import { Row, Slider } from './rows'

/** Choices whose labels are no longer than this, all together, fit side by side. */
const SIDE_BY_SIDE_LETTERS = 20
const MIXED = 'Mixed'
/** What stands in for a label, where a number has none beside it. */
const BARE_UNITS: Record<string, string> = {
  x: 'x',
  y: 'y',
  count: '×',
  level: 'level',
  amount: 'xp',
  least: 'min',
  most: 'max',
}
const GROUP_LABELS: Record<string, string> = { entityKinds: 'Entities', items: 'Items' }

interface SchemaFieldsProps {
  schema: z.ZodObject
  /** Which fields, in order. By default, every titled one. */
  keys?: readonly string[]
  /** One for each object that is being edited. A field in which they differ shows as mixed. */
  values: readonly Fields[]
  /** What an optional field comes to while it is unset. */
  inherited?: Fields
  /** For fields that refer to other objects. */
  content?: Content
  /** A slider reports every step of a drag, so leave this off where each change is an undo step. */
  sliders?: boolean
  disabled?: boolean
  /** Null unsets an optional field. It may throw, to refuse what was typed. */
  onChange(fields: Fields): void
}

/** A labelled control for each field of a schema. */
export function SchemaFields({ schema, keys, ...rest }: SchemaFieldsProps): ReactNode {
  const all = fieldsOf(schema)
  const fields = keys?.flatMap((key) => all.find((field) => field.key === key) ?? []) ?? all
  return fields.map((field) => (
    <Fragment key={field.key}>
      <Control field={field} labelled {...rest} />
    </Fragment>
  ))
}

type ControlProps = Omit<SchemaFieldsProps, 'schema' | 'keys'> & { field: FieldInfo }

/** With no label beside it, for a row of a list or a table. */
export function FieldControl(props: ControlProps): ReactNode {
  return <Control {...props} />
}

function Control({
  labelled,
  field,
  values,
  inherited,
  content,
  sliders,
  disabled,
  onChange,
}: ControlProps & { labelled?: boolean }): ReactNode {
  const { key, title, description, unit, unset, type, optional, min, max, step, percent } = field
  const mixed = values.some((each) => each[key] !== values[0][key])
  const value = mixed ? undefined : values[0][key]
  const fallback = inherited?.[key]
  const set = (to: unknown): void => onChange({ [key]: to })
  const row = (control: ReactNode): ReactNode =>
    labelled ? (
      <Row label={title} hint={description}>
        {control}
      </Row>
    ) : (
      control
    )

  if (type === 'boolean')
    return (
      <Checkbox
        label={title}
        title={description}
        disabled={disabled}
        checked={Boolean(value ?? fallback)}
        ref={(input) => void (input && (input.indeterminate = mixed))}
        onChange={({ target }) => set(target.checked)}
      />
    )
  if (type === 'colour')
    return row(
      <ColourField
        label={title}
        value={value as string | undefined}
        blank={mixed ? MIXED : 'None'}
        disabled={disabled}
        onChange={set}
        onClear={optional && (mixed || value) ? () => set(null) : undefined}
      />,
    )
  if (type === 'number' && sliders && step && min !== undefined && max !== undefined) {
    const shown = percent ? `${Math.round(Number(value) * 100)}%` : `${value}${unit === '°' ? '' : ' '}${unit ?? ''}`
    return (
      <Slider
        label={title}
        hint={description}
        value={Number(value)}
        {...{ shown, min, max, step, disabled }}
        parse={(text) => parseNumber(text.replace(/ *[%°m×]$/, '')) / (percent ? 100 : 1)}
        onChange={set}
      />
    )
  }
  const scale = percent ? 100 : 1
  function parse(text: string): number {
    const number = parseNumber(percent ? text.replace(/ *%$/, '') : text) / scale
    if (percent && (number < min! || number > max!))
      throw new Error(`It must be from ${min! * scale} to ${max! * scale}.`)
    return number
  }
  if (type === 'number' || type === 'text')
    return row(
      <LiveField
        label={title}
        unit={percent ? '%' : labelled ? unit : (unit ?? BARE_UNITS[key])}
        // A sentence that was refused on leaving the field would be lost.
        maxLength={key === 'name' ? undefined : field.maxLength}
        numeric={type === 'number'}
        disabled={disabled}
        value={String(typeof value === 'number' ? Math.round(value * scale * 1000) / 1000 : (value ?? ''))}
        placeholder={mixed ? MIXED : String(fallback ?? unset ?? '')}
        onCommit={(text) => set(text === '' && optional ? null : type === 'number' ? parse(text) : text)}
      />,
    )
  if (type === 'other') return null

  const groups = field.choices ? [] : namesFor(content!, field)
  const choices = field.choices ?? groups.flatMap(({ names }) => names)
  if (field.choices && !optional && !mixed && choices.map(([, label]) => label).join('').length <= SIDE_BY_SIDE_LETTERS)
    return row(<Choice label={title} value={String(value)} options={choices} disabled={disabled} onChange={set} />)
  const labelOf = (choice: unknown): string | undefined => choices.find(([id]) => id === choice)?.[1]
  return row(
    <select
      aria-label={title}
      className="control"
      disabled={disabled}
      value={mixed ? ' ' : String(value ?? '')}
      onChange={({ target }) => set(target.value || null)}
    >
      {mixed && (
        <option value=" " disabled>
          {MIXED}
        </option>
      )}
      {optional && (
        <option value="">
          {fallback
            ? `As its kind (${labelOf(fallback) ?? 'missing'})`
            : unset
              ? labelOf(unset)
                ? `Default (${labelOf(unset)})`
                : unset
              : 'None'}
        </option>
      )}
      {value !== undefined && !labelOf(value) && (
        <option value={String(value)} disabled>
          Missing: {String(value)}
        </option>
      )}
      {groups.length > 1
        ? groups.map(({ collection, names }) => (
            <optgroup key={collection} label={GROUP_LABELS[collection]}>
              {optionsFor(names)}
            </optgroup>
          ))
        : optionsFor(choices)}
    </select>,
  )
}

const optionsFor = (choices: [value: string, label: string][]): ReactNode =>
  choices.map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ))
