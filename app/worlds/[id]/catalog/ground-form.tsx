import { X } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { capitalised } from '@/app/data/format'
import { messageOf } from '@/app/data/studio'
import { IconButton } from '@/app/ui/button'
import { FileField } from '@/app/ui/file-field'
import { ErrorNote } from '@/app/ui/form'
import { PATTERN_NAMES } from '@/engine/mesh/ground-patterns'
import { groundSchema, groundTextureSchema, type Ground } from '@/engine/world/catalog'
import { checkpointBeforeImport } from '../history/before-import'
import { IMAGE_TYPES, MAP_NAMES, MAPS, uploadMap, type MapName } from '../imports/ground-maps'
import { Row } from '../panels/rows'
import { SchemaFields } from '../panels/schema-fields'
import { FieldGrid, Section, type FormProps } from './entry-form'

const USUAL_REPEAT = 4

export function GroundForm({ editor, id, entry, set }: FormProps<Ground>): ReactNode {
  const { draft, canEdit } = editor.workbench
  const { texture } = entry
  const uploaded = texture !== undefined && !texture.colour.startsWith('builtin:')
  const [upload, setUpload] = useState<{ map?: MapName; error?: string }>({})
  // The texture is read afresh, since an upload takes long enough for it to change.
  const textureWith = (fields: object): object =>
    Object.fromEntries(
      Object.entries({ repeat: USUAL_REPEAT, ...draft.content.grounds.get(id)?.texture, ...fields }).filter(
        ([, value]) => value !== undefined,
      ),
    )

  async function take(map: MapName, file: File): Promise<void> {
    setUpload({ map })
    try {
      const { hash, mean } = await uploadMap(editor, map, file, texture?.crisp ?? false)
      await checkpointBeforeImport(editor, file.name)
      set({ texture: textureWith({ [map]: hash }), ...(map === 'colour' && { colour: mean }) })
      setUpload({})
    } catch (error) {
      setUpload({ error: messageOf(error) })
    }
  }

  const hintFor = (map: MapName): string =>
    upload.map === map
      ? 'Uploading…'
      : (map === 'colour' ? uploaded : texture?.[map])
        ? 'It has one. Choose a file to replace it.'
        : MAPS[map].hint
  return (
    <>
      <FieldGrid>
        <SchemaFields schema={groundSchema} values={[entry]} disabled={!canEdit} onChange={set} />
      </FieldGrid>
      <Section title="Surface">
        <FieldGrid>
          <Row label="Pattern">
            <select
              aria-label="Pattern"
              className="control"
              disabled={!canEdit}
              value={texture?.colour ?? ''}
              onChange={({ target }) => set({ texture: target.value ? textureWith({ colour: target.value }) : null })}
            >
              <option value="">None: a plain colour</option>
              {uploaded && <option value={texture.colour}>Its own texture</option>}
              {PATTERN_NAMES.map((name) => (
                <option key={name} value={`builtin:${name}`}>
                  {capitalised(name)}
                </option>
              ))}
            </select>
          </Row>
          {texture && (
            <SchemaFields
              schema={groundTextureSchema}
              values={[texture]}
              disabled={!canEdit}
              onChange={(fields) => set({ texture: textureWith(fields) })}
            />
          )}
        </FieldGrid>
      </Section>
      {canEdit && (
        <Section title="Your own images">
          {(texture ? MAP_NAMES : MAP_NAMES.slice(0, 1)).map((map) => (
            <div key={map} className="flex items-center gap-1.5 *:first:min-w-0 *:first:flex-1">
              <FileField
                // A new input after each upload, so that the same file can be chosen again.
                key={String(upload.map === map)}
                label={MAPS[map].label}
                hint={hintFor(map)}
                accept={IMAGE_TYPES}
                file={undefined}
                onChange={(file) => file && void take(map, file)}
              />
              {map !== 'colour' && texture?.[map] && (
                <IconButton
                  icon={X}
                  label={`Remove the ${MAPS[map].label.toLowerCase()}`}
                  onClick={() => set({ texture: textureWith({ [map]: undefined }) })}
                />
              )}
            </div>
          ))}
          {upload.error && <ErrorNote>{upload.error}</ErrorNote>}
        </Section>
      )}
    </>
  )
}
