import { assetsOf } from '../../mesh/assets'
import { FormatError } from '../../world/binary'
import { emptyContent, type Content } from '../../world/content'
import { idSchema } from '../../world/ids'
import { SETTINGS_ID } from '../../world/settings'
import { quoted } from '../descriptor-messages'
import { nearMiss, plain } from '../descriptor-near-miss'
import type { Files } from '../files'
import type { Import, NamedWorld } from '../world-format'
import { readYamlEntries, yamlFault } from '../yaml-entries'
import { YamlSchemaReader } from '../yaml-schema'
import {
  ASSET_FOLDER,
  collectionOfFile,
  FILE_OF,
  FOLDER_FORMAT,
  schemaOf,
  worldFileSchema,
  type FiledCollection,
} from './layout'
import { findLooseEnds, type Written } from './loose-ends'
import { readTerrainFiles } from './terrain-files'

/** Past this many, mending the first is the next thing to do. */
const MOST_FAULTS = 10

export async function readFolder({ files, main, write, warn }: Import): Promise<NamedWorld> {
  const entries = [...readYamlEntries(await files.read(main), main)]
  const format = entries.find(({ key }) => plain(key) === 'format')?.value
  if (format?.type === 'scalar' && Number(format.text) > FOLDER_FORMAT)
    throw new FormatError(
      `This world folder is in format ${format.text}, and this Worldloom reads up to ${FOLDER_FORMAT}.`,
    )
  const { name, bounds, settings, origin } = new YamlSchemaReader(worldFileSchema, main).read({
    type: 'map',
    entries,
    line: 1,
  })

  const warnings: string[] = []
  const faults: string[] = []
  const written = new Map<FiledCollection, Written>()
  for (const [collection, path] of await findCollectionFiles(files, main, warnings))
    written.set(collection, readCollection(collection, path, await files.read(path), faults))
  if (faults.length > 0) throw new FormatError(faults.join('\n'))
  const content: Content = {
    ...emptyContent(),
    ...Object.fromEntries([...written].map(([collection, { objects }]) => [collection, objects])),
    settings: new Map(settings && [[SETTINGS_ID, settings]]),
  }
  warnings.push(...findLooseEnds(written, content))

  await readAssets(files, content, write)
  const terrain = await readTerrainFiles(files, bounds, write, warnings)
  for (const warning of warnings) warn(warning)
  return { name, snapshot: { terrain, origin, content } }
}

async function findCollectionFiles(
  files: Files,
  main: string,
  warnings: string[],
): Promise<Map<FiledCollection, string>> {
  const found = new Map<FiledCollection, string>()
  const paths = [...(await files.list('')), ...(await files.list('catalog')).map((name) => `catalog/${name}`)]
  for (const path of paths.sort()) {
    const stem = /^([^.].*)\.ya?ml$/i.exec(path)?.[1]
    if (!stem || path === main) continue
    const collection = collectionOfFile(path)
    if (collection && found.has(collection))
      throw new FormatError(`Both ${found.get(collection)} and ${path} are here. Keep one.`)
    if (collection) found.set(collection, path)
    else {
      const meant = nearMiss(stem.split('/').at(-1)!, Object.values(FILE_OF), (file) => [file.split('/').at(-1)])
      warnings.push(
        `${path} is no part of a world folder, and is left out.${meant ? ` Did you mean ${meant}.yaml?` : ''}`,
      )
    }
  }
  return found
}

function readCollection(collection: FiledCollection, path: string, bytes: Uint8Array, faults: string[]): Written {
  const reader = new YamlSchemaReader(schemaOf(collection), path)
  const written: Written = { path, objects: new Map(), lines: new Map() }
  const noting = (read: () => void): void => {
    try {
      read()
    } catch (error) {
      if (!(error instanceof FormatError)) throw error
      if (faults.length < MOST_FAULTS) faults.push(error.message)
    }
  }
  noting(() => {
    for (const { key: id, line, value } of readYamlEntries(bytes, path)) {
      if (faults.length >= MOST_FAULTS) return
      noting(() => {
        const first = written.lines.get(id)
        if (first) throw yamlFault(path, line, `The id ${quoted(id)} is on line ${first} too. Each needs its own.`)
        if (!idSchema.safeParse(id).success)
          throw yamlFault(
            path,
            line,
            `The id ${quoted(id)} may have up to 80 letters, digits, dots, colons, dashes and underscores.`,
          )
        written.lines.set(id, line)
        written.objects.set(id, reader.read(value, [id]))
      })
    }
  })
  return written
}

async function readAssets(files: Files, content: Content, write: Import['write']): Promise<void> {
  const names = new Set(await files.list(ASSET_FOLDER))
  const read = (hash: string, sort: string): Promise<Uint8Array> => {
    if (names.has(`${hash}.${sort}`)) return files.read(`${ASSET_FOLDER}/${hash}.${sort}`)
    throw new FormatError(`The catalog needs ${ASSET_FOLDER}/${hash}.${sort}, which is missing.`)
  }
  for await (const { hash, sort, bytes } of assetsOf(content, read))
    if ((await write(bytes)) !== hash)
      throw new FormatError(`${ASSET_FOLDER}/${hash}.${sort} is damaged: its bytes do not match its name.`)
}
