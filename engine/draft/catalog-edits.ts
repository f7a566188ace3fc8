import type { Footprint, Ground, ModelAsset } from '../world/catalog'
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
    { op: 'put', collection: 'renderables', id, value: { models: [id] } },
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

/** Everything that shows the renderable shows the new model. A built-in one is never changed, only no longer named. */
export function replaceModel(draft: Draft, renderableId: string, asset: ModelAsset): ObjectChange[] {
  const renderable = draft.content.renderables.get(renderableId)
  const current = renderable && 'models' in renderable && renderable.models.length === 1 ? renderable.models[0] : ''
  if (draft.content.models.has(current)) return [{ op: 'put', collection: 'models', id: current, value: asset }]
  const id = randomId()
  return [
    { op: 'put', collection: 'models', id, value: asset },
    { op: 'put', collection: 'renderables', id: renderableId, value: { models: [id] } },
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
