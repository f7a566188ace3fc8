import { settingsOf } from '../../world/content'
import { intersectBoxes, middleTile } from '../../world/coordinates'
import { resolveRenderable } from '../../world/renderable'
import { DEFAULT_TEXTURE_BUDGET } from '../../world/settings'
import { overChunks, type Check } from './check'
import { inOrder } from './subjects'

const MEGABYTE = 2 ** 20
const number = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 1 })

export const budgets: Check = {
  title: 'Over budget',
  passes: [
    overChunks(['settings', 'bounds', 'sceneryKinds', 'renderables', 'models', 'weights'], function* (world, chunk) {
      const { sceneryKinds, renderables, weights } = world
      const box = intersectBoxes(chunk.box, world.bounds)
      if (box.width * box.height === 0) return
      const counts = new Map<string, number>()
      for (const { kind } of chunk.pieces) counts.set(kind, (counts.get(kind) ?? 0) + 1)

      const textures = new Set<string>()
      let [total, heaviest] = [0, { name: '', count: 0, vertices: 0 }]
      for (const [id, count] of inOrder(counts)) {
        const kind = sceneryKinds.get(id)
        const models = (kind && resolveRenderable(renderables, kind.renderable)?.models) ?? []
        const drawn = models.flatMap((model) => weights.ofModel(model) ?? [])
        const vertices = count * drawn.reduce((sum, weight) => sum + weight.vertices, 0)
        for (const hash of drawn.flatMap((weight) => weight.textures)) textures.add(hash)
        total += vertices
        if (vertices > heaviest.vertices) heaviest = { name: kind!.name, count, vertices }
      }

      const { vertexBudget, textureBudget = DEFAULT_TEXTURE_BUDGET } = settingsOf(world)
      const about = { severity: 'warning' as const, place: middleTile(box), region: [box] }
      if (total > vertexBudget) {
        const share = `${heaviest.name} × ${number(heaviest.count)} has ${number(heaviest.vertices)}`
        const message = `A chunk’s scenery has ${number(total)} vertices, over the budget of ${number(vertexBudget)}. ${share}.`
        yield { ...about, message }
      }
      const megabytes = [...textures].reduce((sum, hash) => sum + weights.ofTexture(hash), 0) / MEGABYTE
      if (megabytes > textureBudget) {
        const message = `A chunk’s scenery has ${number(megabytes)} MB of textures, over the budget of ${number(textureBudget)} MB.`
        yield { ...about, message }
      }
    }),
  ],
}
