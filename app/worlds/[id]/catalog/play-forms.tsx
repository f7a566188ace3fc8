import type { ReactNode } from 'react'
import { formatNumber } from '@/app/data/format'
import { attackFields } from '@/engine/world/catalog'
import { MAX_LEVEL } from '@/engine/world/play/effects'
import { itemSchema, type Item } from '@/engine/world/play/item'
import { experienceFor, skillSchema, type Skill } from '@/engine/world/play/skill'
import { EntryFields, FieldGrid, keysBut, OwnLook, Section, type FormProps } from './entry-form'

const WEAPON_KEYS = ['reach', 'minReach', 'attackSeconds']
const LEVELS = [2, 3, 5, 10, 20, 50, MAX_LEVEL]

export function ItemForm(props: FormProps<Item>): ReactNode {
  const { entry } = props
  const schema = itemSchema
  const attack = Object.keys(attackFields)
  // What has no effect is left out, unless it is set already.
  const counts = (key: string): boolean =>
    key in entry || (WEAPON_KEYS.includes(key) ? entry.slot === 'weapon' : entry.slot !== undefined)
  const inherited = { reach: 'The wearer’s', attackSeconds: 'The wearer’s', heals: 'Nothing' }
  return (
    <>
      <FieldGrid>
        <EntryFields {...props} schema={schema} keys={['name']} />
        <OwnLook {...props} />
        <div className="col-span-full">
          <EntryFields {...props} schema={schema} keys={['description']} />
        </div>
        <EntryFields {...props} {...{ schema, inherited }} keys={keysBut(schema, 'description', ...attack)} />
      </FieldGrid>
      <Section title="When it is worn">
        {attack.some(counts) && (
          <FieldGrid>
            <EntryFields {...props} {...{ schema, inherited }} keys={attack.filter(counts)} />
          </FieldGrid>
        )}
        <p className="text-xs text-muted">
          {entry.slot
            ? 'Damage and armour add to the wearer’s. A weapon’s reach and pace replace the wearer’s.'
            : 'Choose where it is worn to make it a weapon or armour.'}
        </p>
      </Section>
    </>
  )
}

export function SkillForm(props: FormProps<Skill>): ReactNode {
  const { trainedBy, bonus = 0 } = props.entry
  const schema = skillSchema
  const rows: Record<string, (level: number) => string> = {
    Experience: (level) => formatNumber(experienceFor(level)),
    ...(trainedBy && { Bonus: (level: number) => `${formatNumber(bonus * (level - 1))}%` }),
  }
  return (
    <>
      <FieldGrid>
        <EntryFields {...props} schema={schema} keys={['name']} />
        <div className="col-span-full">
          <EntryFields {...props} schema={schema} keys={['description']} />
        </div>
        <EntryFields {...props} schema={schema} keys={keysBut(schema, 'description')} inherited={{ bonus: 0 }} />
      </FieldGrid>
      <Section title="Levels">
        <table className="w-full table-fixed text-right tabular-nums">
          <thead className="text-xs text-muted">
            <tr className="*:pb-1 *:font-medium">
              <th className="w-22 text-left">Level</th>
              {LEVELS.map((level) => (
                <th key={level}>{level}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {Object.entries(rows).map(([title, at]) => (
              <tr key={title} className="h-8 border-t border-line">
                <th scope="row" className="text-left font-normal text-muted">
                  {title}
                </th>
                {LEVELS.map((level) => (
                  <td key={level}>{at(level)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        <p className="text-xs text-muted">
          {trainedBy ? schema.shape.bonus.description : 'Only dialogue and areas grant its experience.'} A condition can
          ask for a level.
        </p>
      </Section>
    </>
  )
}
