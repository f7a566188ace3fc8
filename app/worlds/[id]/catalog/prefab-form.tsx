import type { ReactNode } from 'react'
import { counted, formatNumber } from '@/app/data/format'
import { prefabSchema, type Prefab } from '@/engine/world/prefab'
import { SchemaFields } from '../panels/schema-fields'
import { FieldGrid, Section, type FormProps } from './entry-form'
import { EntryPicture } from './entry-picture'

export function PrefabForm({ editor, entry, set, open }: FormProps<Prefab>): ReactNode {
  const { draft, canEdit } = editor.workbench
  return (
    <>
      <FieldGrid>
        <SchemaFields schema={prefabSchema} values={[entry]} disabled={!canEdit} onChange={set} />
      </FieldGrid>
      <Section title={counted(entry.parts.length, 'part')}>
        <p className="text-muted">
          To change its parts, select a placed copy in the world and choose “Edit the prefab”.
        </p>
        <table className="w-full table-fixed tabular-nums">
          <thead className="text-xs text-muted">
            <tr className="text-right *:pb-1 *:font-medium">
              <th className="w-1/2 text-left">Kind</th>
              <th>East</th>
              <th>North</th>
              <th>Rotation</th>
              <th>Scale</th>
            </tr>
          </thead>
          <tbody>
            {entry.parts.map(({ kind, x, y, rotation, scale }, index) => {
              const key = { collection: 'sceneryKinds', id: kind } as const
              const name = draft.content.sceneryKinds.get(kind)?.name
              return (
                <tr key={index} className="border-t border-line text-right">
                  <td className="text-left">
                    <button
                      type="button"
                      disabled={!name}
                      className="flex h-9 max-w-full items-center gap-2 rounded enabled:hover:text-accent disabled:text-bad"
                      onClick={() => open(key)}
                    >
                      <span className="size-7 shrink-0">
                        <EntryPicture editor={editor} {...key} />
                      </span>
                      <span className="truncate">{name ?? `Missing: ${kind}`}</span>
                    </button>
                  </td>
                  <td>{formatNumber(x)}</td>
                  <td>{formatNumber(y)}</td>
                  <td>{formatNumber(rotation)}°</td>
                  <td>{formatNumber(scale)}×</td>
                </tr>
              )
            })}
          </tbody>
        </table>
      </Section>
    </>
  )
}
