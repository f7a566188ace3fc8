import type { Content } from '../../world/content'
import { resolveRenderable } from '../../world/renderable'
import { overWorld, type Check, type CheckedWorld } from './check'

const DRAWN = ['sceneryKinds', 'entityKinds', 'items'] as const

function faultOfLook(world: Pick<CheckedWorld, 'renderables' | 'models' | 'weights'>, id: string): string | undefined {
  const { renderables, models, weights } = world
  const look = resolveRenderable(renderables, id)
  if (!look) return `needs the look “${id}”, which is missing or based on itself`
  for (const model of look.models) {
    if (!weights.knowsModel(model)) return `needs the model “${model}”, which is missing`
    const asset = models.get(model)
    if (asset && !weights.ofModel(model)?.textures.every((hash) => weights.hasTexture(hash)))
      return `needs the model ${asset.name}, whose file is missing or damaged`
  }
  return undefined
}

function placedKinds({ scenery, prefabs, spawns }: Pick<Content, 'scenery' | 'prefabs' | 'spawns'>): Set<string> {
  const placed = new Set<string>()
  for (const { kind } of scenery.values()) placed.add(`sceneryKinds ${kind}`)
  for (const [id, { parts }] of prefabs)
    if (placed.has(`sceneryKinds ${id}`)) for (const { kind } of parts) placed.add(`sceneryKinds ${kind}`)
  for (const { kind } of spawns.values()) placed.add(`entityKinds ${kind}`).add(`items ${kind}`)
  return placed
}

export const missingAssets: Check = {
  title: 'Missing art',
  passes: [
    overWorld([...DRAWN, 'renderables', 'models', 'weights', 'scenery', 'prefabs', 'spawns'], function* (world) {
      let placed: Set<string> | undefined
      for (const collection of DRAWN)
        for (const [id, { name, renderable }] of world[collection]) {
          const fault = faultOfLook(world, renderable)
          if (!fault) continue
          const severity = (placed ??= placedKinds(world)).has(`${collection} ${id}`) ? 'error' : 'warning'
          yield { severity, message: `${name} ${fault}.`, object: { collection, id } }
        }
    }),

    overWorld(['grounds', 'weights'], function* ({ grounds, weights }) {
      for (const [id, { name, texture }] of grounds) {
        if ([texture?.colour, texture?.normal, texture?.roughness].every((map) => !map || weights.hasTexture(map)))
          continue
        const object = { collection: 'grounds', id } as const
        yield {
          severity: 'warning',
          message: `${name} has a texture whose file is missing or damaged.`,
          object,
          fix: { label: 'Use its plain colour', op: 'set', ...object, fields: { texture: null } },
        }
      }
    }),
  ],
}
