import { z } from 'zod'
import { FormatError } from '../../world/binary'
import { MAX_FOOTPRINT, MAX_MODELS } from '../../world/catalog'
import { quoted } from '../descriptor-messages'
import { nearMiss, plain } from '../descriptor-near-miss'
import type { Files } from '../files'
import { readYamlEntries, yamlFault } from '../yaml-entries'
import { YamlSchemaReader } from '../yaml-schema'

export const MAX_ENTRIES = 500_000
const MOST_NAMED = 8

/** Systems differ in how they compose accents, and one file may name what is in another. */
const name = z.string().min(1).max(200).normalize()
const meshes = z.array(name).max(MAX_MODELS)
const tiles = z.int().min(-100_000).max(100_000)
const side = z.int().min(1).max(MAX_FOOTPRINT)
const size = { tiles_wide: side, tiles_high: side }

const sceneryEntry = z.object({
  meshes: meshes.default([]),
  permissions: z.object({
    EntireFootprint: z.enum(['AllowAllMovement', 'AllowFlyPreventWalk', 'PreventAllMovement']),
  }),
  location: z.object({
    Absolute: z.object({ bottom_left: z.object({ x: tiles, y: tiles }), ...size }).optional(),
    Relative: z
      .object({ rel_bottom_left_of: name, x_offset: tiles.default(0), y_offset: tiles.default(0), ...size })
      .optional(),
  }),
})

const renderableEntry = z.object({
  Absolute: z.object({ mesh_names: meshes }).optional(),
  Relative: z
    .object({
      relative_to: name,
      rotation: z.array(z.number()).length(3).optional(),
      scale: z.number().min(0.001).max(1000).optional(),
      disable_animation: z.boolean().optional(),
    })
    .optional(),
})

export type Entry<Value> = Value & { name: string; file: string; line: number; parent?: string }
export type SceneryEntry = Entry<z.infer<typeof sceneryEntry>>
export type RenderableEntry = Entry<z.infer<typeof renderableEntry>>

const faultAt = ({ file, line }: Entry<object>, message: string): FormatError => yamlFault(file, line, message)

/** Either sort may be in any file. Each list has parents before their children. */
export async function readEntries(
  files: Files,
  paths: string[],
): Promise<{ scenery: SceneryEntry[]; renderables: RenderableEntry[] }> {
  const scenery = new Map<string, SceneryEntry>()
  const renderables = new Map<string, RenderableEntry>()
  for (const file of paths) {
    const readers = {
      scenery: new YamlSchemaReader(sceneryEntry, file),
      renderable: new YamlSchemaReader(renderableEntry, file),
    }
    for (const { key, line, value } of readYamlEntries(await files.read(file), file)) {
      const name = key.normalize()
      if (scenery.size + renderables.size >= MAX_ENTRIES)
        throw yamlFault(file, line, `There may be ${MAX_ENTRIES.toLocaleString('en')} entries at most.`)
      const keys = value.type === 'map' ? value.entries.map(({ key }) => key) : []
      if (keys.some((key) => plain(key) === 'kind'))
        throw yamlFault(
          file,
          line,
          'This looks like part of a world folder. Import the whole folder, with its world.yaml.',
        )
      if (keys.some((key) => nearMiss(key, ['Absolute', 'Relative'], (word) => [word]))) {
        const entry = readers.renderable.read(value, [name])
        add(renderables, { ...entry, name, file, line, parent: entry.Relative?.relative_to }, entry)
      } else {
        const entry = readers.scenery.read(value, [name])
        add(
          scenery,
          { ...entry, name, file, line, parent: entry.location.Relative?.rel_bottom_left_of },
          entry.location,
        )
      }
    }
  }
  if (scenery.size + renderables.size === 0) throw new FormatError(`${paths[0]} has no entries.`)
  return { scenery: parentsFirst(scenery), renderables: parentsFirst(renderables) }
}

function add<Value extends Entry<object>>(
  entries: Map<string, Value>,
  entry: Value,
  forms: { Absolute?: object; Relative?: object },
): void {
  if (!forms.Absolute === !forms.Relative)
    throw faultAt(entry, `${quoted(entry.name)} needs either “Absolute” or “Relative”.`)
  const first = entries.get(entry.name)
  if (first)
    throw faultAt(entry, `${quoted(entry.name)} is in ${first.file}, line ${first.line}, too. Each needs its own name.`)
  entries.set(entry.name, entry)
}

function parentsFirst<Value extends Entry<object>>(entries: Map<string, Value>): Value[] {
  const ordered = new Set<Value>()
  for (const start of entries.values()) {
    const chain = new Set<Value>()
    for (let entry: Value | undefined = start; entry && !ordered.has(entry); entry = parentOf(entry, entries)) {
      if (chain.has(entry)) {
        const names = [...chain].slice([...chain].indexOf(entry)).map(({ name }) => quoted(name))
        const shown = names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), '…'] : names
        throw faultAt(entry, `These are relative to each other in a cycle: ${[...shown, names[0]].join(' → ')}.`)
      }
      chain.add(entry)
    }
    for (const entry of [...chain].reverse()) ordered.add(entry)
  }
  return [...ordered]
}

function parentOf<Value extends Entry<object>>(entry: Value, entries: Map<string, Value>): Value | undefined {
  if (entry.parent === undefined) return undefined
  if (entries.has(entry.parent)) return entries.get(entry.parent)
  const others = [...entries.keys()].filter((name) => name !== entry.name)
  const meant = nearMiss(entry.parent, others, (name) => [name])
  const help = meant ? ` Did you mean ${quoted(meant)}?` : ''
  throw faultAt(entry, `${quoted(entry.name)} is relative to ${quoted(entry.parent)}, which is not here.${help}`)
}
