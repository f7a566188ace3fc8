import { canonicalJson, FormatError } from '../../world/binary'
import { hashBlob } from '../../world/blobs'
import { BUILTIN_CATALOG } from '../../world/builtin-catalog'
import type { CollectionName, Content } from '../../world/content'
import { sameData } from '../../world/same-data'
import type { WorkingCopy } from '../restore/working-copy'
import type { Renames } from './renames'

const ENTRIES = ['models', 'renderables', 'skills', 'items', 'entityKinds', 'sceneryKinds', 'prefabs'] as const

const builtIn = (collection: CollectionName, id: string): unknown =>
  (BUILTIN_CATALOG as Partial<Content>)[collection]?.get(id)

/** The same for the same entry, so that importing a file twice adds nothing the second time. */
const spareId = (id: string, value: object): string =>
  `${id.slice(0, 70)}-${hashBlob(new TextEncoder().encode(canonicalJson(value))).slice(0, 8)}`

/** Gives our code for each of the import's, and adds a ground to the catalog when it is first asked for. */
export function groundRecoder(grounds: WorkingCopy['grounds'], imported: Content['grounds']): (code: number) => number {
  const idsByCode = new Map([...imported].map(([id, { code }]) => [code, id]))
  const taken = new Set([...grounds.values()].map(({ code }) => code))
  const codes = new Map<number, number>()
  function ourCode(wanted: string): number {
    const { code: own, ...look } = imported.get(wanted)!
    const ours = grounds.get(wanted)
    const same =
      !ours ||
      sameData({ ...look, code: ours.code }, ours) ||
      sameData(imported.get(wanted), builtIn('grounds', wanted))
    const id = same ? wanted : spareId(wanted, look)
    if (!grounds.has(id)) {
      if (taken.size > 0xffff) throw new FormatError('A world may have 65,536 ground materials at most.')
      let code = own
      while (taken.has(code)) code = (code + 1) & 0xffff
      taken.add(code)
      grounds.set(id, { ...look, code })
    }
    return grounds.get(id)!.code
  }
  return (code) => {
    if (!codes.has(code)) codes.set(code, idsByCode.has(code) ? ourCode(idsByCode.get(code)!) : 0)
    return codes.get(code)!
  }
}

/**
 * Adds what the world lacks, and changes nothing that it has. Where an id is taken by something else, the imported entry
 * gets another; an untouched built-in one gives way to the world's own. Returns how many got another id.
 */
export function landCatalog(copy: WorkingCopy, imported: Content, renames: Renames): number {
  const entries = ENTRIES.flatMap((collection) =>
    [...imported[collection]].map(([id, value]: [string, object]) => ({ collection, id, value })),
  )
  let renamed = 0
  // An entry differs once something that it names has a new id, so this goes on until no more do.
  for (let before = -1; before !== renamed;) {
    before = renamed
    for (const { collection, id, value } of entries) {
      const ours = copy[collection].get(id)
      if (!ours || renames.of(collection, id) !== id) continue
      const theirs = renames.applyTo(collection, value)
      if (sameData(theirs, ours) || sameData(theirs, builtIn(collection, id))) continue
      renames.add(collection, id, spareId(id, theirs))
      renamed++
    }
  }
  const lines = [...imported.lines].filter(([, { dialogue }]) => !copy.dialogues.has(dialogue))
  const added = [
    ...entries,
    ...lines.map(([id, value]) => ({ collection: 'lines' as const, id, value })),
    ...(['dialogues', 'layers'] as const).flatMap((collection) =>
      [...imported[collection]].map(([id, value]) => ({ collection, id, value })),
    ),
  ]
  for (const { collection, id, value } of added) {
    const ours = copy[collection] as Map<string, object>
    if (!ours.has(renames.of(collection, id))) ours.set(renames.of(collection, id), renames.applyTo(collection, value))
  }
  return renamed
}
