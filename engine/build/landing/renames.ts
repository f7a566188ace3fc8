import type { CollectionName } from '../../world/content'
import type { Point } from '../../world/coordinates'
import { SLOTS } from '../../world/play/item'

/** The collections whose ids a field of that name holds, however deep in an object it is. */
const REFERS: Record<string, CollectionName[] | undefined> = {
  models: ['models'],
  base: ['renderables'],
  renderable: ['renderables'],
  route: ['routes'],
  layer: ['layers'],
  item: ['items'],
  skill: ['skills'],
  ...Object.fromEntries(SLOTS.map((slot) => [slot, ['items']])),
}

function collectionsNamedBy(owner: CollectionName, field: string): CollectionName[] {
  if (field === 'kind') return owner === 'spawns' ? ['entityKinds', 'items'] : ['sceneryKinds', 'prefabs']
  if (field === 'parent') return owner === 'scenery' ? ['scenery'] : []
  return (Object.hasOwn(REFERS, field) && REFERS[field]) || []
}

/** The ids that imported things get where their own are taken, and how far the import has moved. */
export class Renames {
  private readonly ids = new Map<string, string>()

  constructor(private readonly shift: Point) {}

  add(collection: CollectionName, id: string, to: string): void {
    this.ids.set(`${collection}/${id}`, to)
  }

  of(collection: CollectionName, id: string): string {
    return this.ids.get(`${collection}/${id}`) ?? id
  }

  /** A copy that names things by their new ids, and whose teleports lead where they did. */
  applyTo<Value>(owner: CollectionName, value: Value, field = ''): Value {
    if (typeof value === 'string') {
      const ids = collectionsNamedBy(owner, field).map((collection) => this.of(collection, value))
      return (ids.find((id) => id !== value) ?? value) as Value
    }
    if (Array.isArray(value)) return value.map((each: unknown) => this.applyTo(owner, each, field)) as Value
    if (typeof value !== 'object' || value === null || field === 'properties') return value
    const copy = Object.fromEntries(Object.entries(value).map(([key, each]) => [key, this.applyTo(owner, each, key)]))
    return (copy.type === 'teleport' ? { ...copy, x: copy.x + this.shift.x, y: copy.y + this.shift.y } : copy) as Value
  }
}
