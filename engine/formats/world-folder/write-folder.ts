import { Document, isScalar, visit } from 'yaml'
import { z } from 'zod'
import { assetsOf } from '../../mesh/assets'
import type { ReadBlob } from '../../world/blobs'
import { idSchema } from '../../world/ids'
import { SETTINGS_ID } from '../../world/settings'
import { StoredTerrain } from '../../world/stored-terrain'
import { textFile, type OutputFile } from '../files'
import type { NamedWorld } from '../world-format'
import { writePlainLine } from '../yaml-lines'
import {
  ASSET_FOLDER,
  FILE_OF,
  FILED_COLLECTIONS,
  FOLDER_FORMAT,
  isPosed,
  SCHEMA_FOLDER,
  schemaOf,
  TERRAIN_FOLDER,
  USUAL_POSE,
  WORLD_FILE,
  worldFileSchema,
  type FiledCollection,
} from './layout'
import { writeTerrainFiles } from './terrain-files'

const ENTRIES_AT_ONCE = 2000
export const YAML_STYLE = {
  lineWidth: 0,
  blockQuote: false,
  doubleQuotedAsJSON: true,
  doubleQuotedMinMultiLineLength: Infinity,
} as const

/** A group of plain values that is nested deeply enough takes one line, which is then all that git shows of it. */
function yamlOf(values: unknown, oneLineFromDepth: number): string {
  const yaml = new Document(values, { aliasDuplicateObjects: false })
  visit(yaml, {
    Map(_, map, ancestors) {
      map.flow = ancestors.length > 2 * oneLineFromDepth && map.items.every(({ value }) => isScalar(value))
    },
    // Or it would be folded over several lines.
    Scalar: (_, scalar) =>
      void (
        typeof scalar.value === 'string' &&
        /[^ -~\u00a1-\u2027]/.test(scalar.value) &&
        (scalar.type = 'QUOTE_DOUBLE')
      ),
  })
  return yaml.toString(YAML_STYLE)
}

function entriesText(name: FiledCollection, objects: ReadonlyMap<string, object>): string {
  const schema = schemaOf(name)
  const ids = [...objects.keys()].sort()
  let text = ''
  for (let from = 0; from < ids.length; from += ENTRIES_AT_ONCE) {
    const entries = ids.slice(from, from + ENTRIES_AT_ONCE).map((id): [string, object] => {
      // Parsing puts the fields in the schema's order.
      const fields = Object.entries(schema.parse(objects.get(id)))
      return [id, Object.fromEntries(fields.filter(([key, value]) => !isPosed(name) || value !== USUAL_POSE[key]))]
    })
    text += isPosed(name)
      ? entries.map(([id, fields]) => writePlainLine(id, fields) ?? yamlOf(new Map([[id, fields]]), 1)).join('')
      : yamlOf(new Map(entries), 2)
  }
  return text
}

/** The YAML file, and the JSON Schema that its first line points editors to. */
function* described(path: string, schema: z.ZodType, text: string): Generator<OutputFile> {
  const schemaPath = `${SCHEMA_FOLDER}/${path.split('/').at(-1)}.json`
  const json = z.toJSONSchema(schema, {
    target: 'draft-7',
    io: 'input',
    unrepresentable: 'any',
    override: forbidOtherKeys,
  })
  yield textFile(
    `${path}.yaml`,
    `# yaml-language-server: $schema=${path.includes('/') ? '../' : ''}${schemaPath}\n${text}`,
  )
  yield textFile(schemaPath, `${JSON.stringify(json, null, 2)}\n`)
}

function forbidOtherKeys({ jsonSchema }: { jsonSchema: z.core.JSONSchema.BaseSchema }): void {
  if (jsonSchema.properties) jsonSchema.additionalProperties = false
}

/** The same world always gives the same files. */
export async function* writeFolder({ name, snapshot }: NamedWorld, read: ReadBlob): AsyncGenerator<OutputFile> {
  const { content, origin } = snapshot
  const terrain = await StoredTerrain.open(snapshot.terrain, read)
  const settings = content.settings.get(SETTINGS_ID)
  const world = worldFileSchema.parse({ format: FOLDER_FORMAT, name, bounds: terrain.bounds, settings, origin })
  yield* described(WORLD_FILE.replace('.yaml', ''), worldFileSchema, yamlOf(world, 2))
  for (const collection of FILED_COLLECTIONS)
    yield* described(
      FILE_OF[collection],
      z.record(idSchema, schemaOf(collection)).nullable(),
      entriesText(collection, content[collection]),
    )
  yield textFile('.gitattributes', `${TERRAIN_FOLDER}/* binary\n${ASSET_FOLDER}/* binary\n`)
  yield* writeTerrainFiles(terrain, read)
  for await (const { hash, sort, bytes } of assetsOf(content, read))
    yield { path: `${ASSET_FOLDER}/${hash}.${sort}`, bytes }
}
