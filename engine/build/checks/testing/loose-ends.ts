import type { Draft } from '../../../draft/draft'
import { chunkBox } from '../../../world/coordinates'
import type { CheckedWorld } from '../check'
import { CHECKS } from '../checks'
import { listFindings } from '../listing'
import type { Finding } from '../problem'

/** The messages of those checks that edits to objects could leave loose ends for. They need no blob, so it is at once. */
export function looseEndsOf(draft: Draft): string[] {
  const { content, scenery: index, terrain, damage } = draft
  const weights = {
    knowsModel: (name: string) => content.models.has(name) || name.startsWith('builtin:'),
    ofModel: () => ({ textures: [] }),
    hasTexture: () => true,
  }
  const world = { ...content, bounds: terrain.bounds, damage, weights } as unknown as CheckedWorld
  const names = ['blocked-route', 'out-of-bounds', 'missing-kind', 'missing-asset', 'dead-end', 'damage'] as const
  return names.flatMap((name) => {
    const findings = CHECKS[name].passes.flatMap((pass) => {
      if (pass.reads.includes('ground')) return []
      if ('overWorld' in pass) return [...(pass.overWorld(world) as Iterable<Finding>)]
      return index.chunks.flatMap((key) => [
        ...pass.overChunk(world, { box: chunkBox(key), pieces: index.inChunk(key), index }),
      ])
    })
    return listFindings(name, '', findings).map(({ message }) => message)
  })
}
