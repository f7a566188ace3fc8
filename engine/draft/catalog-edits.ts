import type { Footprint, Ground, ModelAsset, Renderable } from '../world/catalog'
import { randomId } from '../world/ids'
import { EditError, type Draft } from './draft'
import type { ObjectChange } from './edit'

const UPLOADS_CATEGORY = 'Uploaded'
const MAX_ENTITY_SIDE = 16

/** A model, a renderable that shows it and a kind to place, all under one id. The kind is the last change. */
export function addModelKind(asset: ModelAsset, as: 'scenery' | 'creature', footprint: Footprint): ObjectChange[] {
  const id = randomId()
  const kind = { name: asset.name, renderable: id }
  const [width, height] = [footprint.width, footprint.height].map((side) => Math.min(side, MAX_ENTITY_SIDE))
  return [
    { op: 'put', collection: 'models', id, value: asset },
    { op: 'put', collection: 'renderables', id, value: { name: asset.name, models: [id] } },
    as === 'scenery'
      ? { op: 'put', collection: 'sceneryKinds', id, value: { ...kind, category: UPLOADS_CATEGORY, footprint } }
      : {
          op: 'put',
          collection: 'entityKinds',
          id,
          value: { ...kind, width, height, movement: 'walk', speed: 2, behaviour: 'wander', range: 6 },
        },
  ]
}

export const modelsOf = (look: Renderable | undefined): string[] => (look && 'models' in look ? look.models : [])

/**
 * Gives a renderable a new model: in place of the one at `slot`, which may be the first free one, or else of all that it
 * shows. Everything that shows the renderable follows, and no other renderable changes.
 */
export function replaceModel(draft: Draft, renderableId: string, asset: ModelAsset, slot?: number): ObjectChange[] {
  const { renderables, models } = draft.content
  const look = renderables.get(renderableId)
  if (!look) throw new EditError('That look has been deleted.')
  const shown = modelsOf(look)
  const old = slot === undefined && shown.length > 1 ? '' : shown[slot ?? 0]
  const uses = [...renderables.values()].flatMap(modelsOf).filter((model) => model === old)
  if (models.has(old) && uses.length === 1) return [{ op: 'put', collection: 'models', id: old, value: asset }]
  const id = randomId()
  const list = slot === undefined ? [id] : shown.toSpliced(slot, 1, id)
  const key = { collection: 'renderables', id: renderableId } as const
  return [
    { op: 'put', collection: 'models', id, value: asset },
    'models' in look
      ? { op: 'set', ...key, fields: { models: list } }
      : { op: 'put', ...key, value: { name: look.name, models: list } },
  ]
}

/** The code is drawn at random, so that grounds added at the same time, or on two branches, seldom share one. */
export function addGround(draft: Draft, ground: Omit<Ground, 'code'>): ObjectChange {
  const taken = new Set([...draft.content.grounds.values()].map(({ code }) => code))
  const [start] = crypto.getRandomValues(new Uint16Array(1))
  for (let step = 0; step <= 0xffff; step++) {
    const code = (start + step) & 0xffff
    if (!taken.has(code)) return { op: 'put', collection: 'grounds', id: randomId(), value: { ...ground, code } }
  }
  throw new EditError('A world may have 65,536 ground materials at most.')
}
