import { z } from 'zod'
import { FormatError } from '../world/binary'
import type { ReadBlob } from '../world/blobs'
import { describeIssues } from '../world/content'
import { eitherOf } from './descriptor-messages'
import { filesInZip, type Files, type OutputFile } from './files'
import { glbScene } from './glb/glb-scene'
import { ascGrid } from './heightmaps/asc-grid'
import { geoTiff } from './heightmaps/geotiff'
import { pngImage } from './heightmaps/png-image'
import { rawImage } from './heightmaps/raw-image'
import { srtmTile } from './heightmaps/srtm-tile'
import { movingAiWorld } from './moving-ai-world'
import { sceneryYaml } from './scenery-yaml/scenery-yaml'
import { tiledMap } from './tiled/tiled-map'
import { worldFolder } from './world-folder/world-folder'
import { AmbiguousImport, type Import, type Job, type NamedWorld, type WorldFormat } from './world-format'

/** Where a folder holds files of several, the first wins. */
export const WORLD_FORMATS: WorldFormat[] = [
  worldFolder,
  tiledMap,
  sceneryYaml,
  movingAiWorld,
  geoTiff,
  srtmTile,
  ascGrid,
  rawImage,
  pngImage,
  glbScene,
]

const MOST_CHOICES = 20

/** What any import may be told, besides its format's own options. */
export const searchOptions = z.object({
  file: z.string().optional().meta({ title: 'File', description: 'Which file of a folder or a zip is the world.' }),
})

type Request = Partial<Job<Record<string, unknown>>>

export interface ImportRequest extends Request, Pick<Import, 'files' | 'write' | 'codecs'> {
  /** With none, or with a zip, the world is looked for among the files. */
  main?: string
}

export interface FoundWorld extends Pick<Import, 'files' | 'main' | 'others'> {
  format: WorldFormat
}

export interface ImportedWorld extends NamedWorld {
  format: WorldFormat
  /** What was left out, or looks like a slip. */
  warnings: string[]
}

/** Says which format an import would use, and so which options it has, without importing. */
export async function findWorld(request: Pick<ImportRequest, 'files' | 'main' | 'options'>): Promise<FoundWorld> {
  const { files, main, options } = request
  if (main && /\.zip$/i.test(main)) return findWorld({ files: filesInZip(await files.read(main)), options })
  const format = main && WORLD_FORMATS.find(({ names }) => names?.test(main))
  if (format) return { format, files, main, others: [] }
  if (main) throw new FormatError(`${main} is not ${readable()}.`)

  const [top, all] = [(await files.list('')).sort(), (await files.all()).sort()]
  const { file } = checked(searchOptions, options)
  if (file !== undefined) {
    if (!all.includes(file)) throw new FormatError(`There is no ${file} here.`)
    return findWorld({ files, main: file })
  }
  for (const format of WORLD_FORMATS) {
    const found = await filesIn(format, files, all)
    const nearest = found.some((name) => top.includes(name)) ? found.filter((name) => top.includes(name)) : found
    if (nearest.length === 0) continue
    if (format.spread) return { format, files, main: found[0], others: found.slice(1) }
    if (nearest.length === 1) return { format, files, main: nearest[0], others: [] }
    const choices = nearest.slice(0, MOST_CHOICES).map((file) => ({ label: file, options: { file } }))
    throw new AmbiguousImport(`There are ${nearest.length} files here that could be the world.`, choices)
  }
  throw new FormatError(`There is nothing here that is ${readable()}.`)
}

export async function importWorld(request: ImportRequest): Promise<ImportedWorld> {
  const { format, ...found } = await findWorld(request)
  const warnings = new Set<string>()
  const job = jobOf({ ...request, warn: (message) => warnings.add(message) }, format.importOptions)
  const world = await format.read!({ ...request, ...found, ...job })
  return { ...world, format, warnings: [...warnings] }
}

/** The format that writes a file of that name. */
export function writerOf(name: string): WorldFormat {
  const format = WORLD_FORMATS.find(({ extensions }) => extensions?.some((end) => name.toLowerCase().endsWith(end)))
  if (format) return format
  const known = eitherOf(WORLD_FORMATS.flatMap(({ extensions = [] }) => extensions))
  throw new FormatError(`${name} cannot be written. Name a ${known} file, a .zip, or a folder with no extension.`)
}

/** The file of that name, and those that belong beside it. */
export function exportWorld(
  world: NamedWorld,
  read: ReadBlob,
  request: Request & { name: string },
): AsyncIterable<OutputFile> {
  const format = writerOf(request.name)
  return format.write!(world, read, { name: request.name, ...jobOf(request, format.exportOptions) })
}

async function filesIn({ names, recognises }: WorldFormat, files: Files, all: string[]): Promise<string[]> {
  const found: string[] = []
  for (const name of all)
    if (names?.test(name) && (recognises?.(await files.read(name), name) ?? true)) found.push(name)
  return found
}

const readable = (): string =>
  eitherOf([...WORLD_FORMATS.filter(({ read }) => read).map(({ description }) => description), 'a zip of one'])

function jobOf({ options, warn = () => {}, progress = () => {} }: Request, schema = z.object() as z.ZodObject): Job {
  return { options: checked(schema, options), warn, progress }
}

function checked<Options>(schema: z.ZodType<Options>, options: unknown = {}): Options {
  const { data, error } = schema.safeParse(options)
  if (error) throw new FormatError(`An option is wrong. ${describeIssues(error)}.`)
  return data
}
