import { BUILTIN_CATALOG } from '../world/builtin-catalog'
import { emptyContent, type CollectionName, type ObjectOf } from '../world/content'
import type { Point } from '../world/coordinates'
import { DEFAULT_SETTINGS, SETTINGS_ID } from '../world/settings'
import { plain } from './descriptor-near-miss'

export const PLACEHOLDER = 'builtin:placeholder'

/** Cut to the length that a name may have. */
export const nameFrom = (text: string): string =>
  text
    .trim()
    .slice(0, 80)
    .replace(/[\ud800-\udbff]$/, '')

/** An imported world's content, which starts as the built-in catalog. */
export class ContentMaker {
  readonly content = Object.fromEntries(
    Object.entries({ ...emptyContent(), ...BUILTIN_CATALOG }).map(([name, objects]) => [
      name,
      new Map<string, object>(objects),
    ]),
  ) as { [Name in CollectionName]: Map<string, ObjectOf<Name>> }
  private readonly suffixes = new Map<string, number>()

  constructor() {
    this.content.settings.set(SETTINGS_ID, DEFAULT_SETTINGS)
  }

  /** Returns its id, which is as near to the wanted one as is allowed and free. */
  add<Name extends CollectionName>(collection: Name, wanted: string, object: ObjectOf<Name>): string {
    const objects = this.content[collection] as Map<string, ObjectOf<Name>>
    const stem =
      wanted
        .normalize('NFKD')
        .replace(/\p{M}/gu, '')
        .replace(/[^\w.:-]+/g, '-')
        .slice(0, 70) || 'unnamed'
    let id = stem
    while (objects.has(id) || id in Object.prototype) {
      const suffix = (this.suffixes.get(`${collection} ${stem}`) ?? 1) + 1
      this.suffixes.set(`${collection} ${stem}`, suffix)
      id = `${stem}-${suffix}`
    }
    objects.set(id, object)
    return id
  }

  /** Unless there is one already. */
  addPlayerStart(place: () => Point): void {
    const { spawns, entityKinds } = this.content
    if (![...spawns.values()].some(({ kind }) => entityKinds.get(kind)?.player))
      this.add('spawns', 'player-start', { kind: 'player', ...place(), rotation: 0 })
  }
}

/** Finds a built-in kind by its id or its name, however that is spelt. */
export function builtinFinder(
  ...collections: ('sceneryKinds' | 'entityKinds' | 'items')[]
): (name: string) => string | undefined {
  const kinds = collections.flatMap((collection): [string, { name: string }][] => [...BUILTIN_CATALOG[collection]])
  const ids = new Map([
    ...kinds.map(([id, { name }]) => [plain(name), id] as const),
    ...kinds.map(([id]) => [plain(id), id] as const),
  ])
  return (name) => ids.get(plain(name))
}
