import { z } from 'zod'
import { COLLECTIONS, type CollectionName, type Content } from '../../world/content'
import { fieldsOf } from '../../world/fields'
import { quoted } from '../descriptor-messages'
import { nearMiss } from '../descriptor-near-miss'
import type { FiledCollection } from './layout'

const MOST_TOLD = 20

/** One file's objects, and the line that each starts on. */
export interface Written {
  path: string
  objects: Map<string, object>
  lines: Map<string, number>
}

/** References that no form shows, or that may be to more than the form offers. */
const MORE_REFERENCES: { [Name in FiledCollection]?: Record<string, CollectionName[]> } = {
  scenery: { kind: ['sceneryKinds', 'prefabs'], parent: ['scenery'] },
  renderables: { base: ['renderables'] },
  lines: { dialogue: ['dialogues'] },
}

function referencesOf(collection: FiledCollection): Record<string, CollectionName[]> {
  const schema = COLLECTIONS[collection]
  const fields = schema instanceof z.ZodObject ? fieldsOf(schema).filter(({ type }) => type === 'reference') : []
  const listed = fields.map(({ key, refers, refersAlso }) => [key, [refers, refersAlso].filter(Boolean)])
  return { ...Object.fromEntries(listed), ...MORE_REFERENCES[collection] }
}

/** Ids that name nothing. A world can hold them, so they do not stop it from being read, but by hand they are slips. */
export function findLooseEnds(files: Map<FiledCollection, Written>, content: Content): string[] {
  const found: string[] = []
  for (const [collection, { path, objects, lines }] of files)
    for (const [field, targets] of Object.entries(referencesOf(collection)))
      for (const [id, object] of objects) {
        const wanted = (object as Record<string, string | undefined>)[field]
        if (wanted === undefined || targets.some((target) => content[target].has(wanted))) continue
        if (found.length === MOST_TOLD) return [...found, 'More ids name nothing. `worldloom check` lists them.']
        const meant = nearMiss(
          wanted,
          targets.flatMap((target) => [...content[target].keys()]),
          (known) => [known],
        )
        const help = meant ? ` Did you mean ${quoted(meant)}?` : ''
        found.push(
          `${path}, line ${lines.get(id)}: “${id}.${field}” is ${quoted(wanted)}, which this world does not have.${help}`,
        )
      }
  return found
}
