import type { Renderable } from './catalog'

/** A renderable with its chain of bases worked in. */
export interface Look {
  models: string[]
  rotation: number
  scale: number
  tint?: string
  animated: boolean
}

/** The renderable, and all that are based on it, however remotely. */
export function withVariants(renderables: ReadonlyMap<string, Renderable>, id: string): Set<string> {
  const variants = new Map<string, string[]>()
  for (const [other, look] of renderables) {
    if (!('base' in look)) continue
    if (!variants.has(look.base)) variants.set(look.base, [])
    variants.get(look.base)!.push(other)
  }
  const family = new Set([id])
  for (const member of family) variants.get(member)?.forEach((variant) => family.add(variant))
  return family
}

/** Undefined where the chain is broken or runs in a circle. */
export function resolveRenderable(renderables: ReadonlyMap<string, Renderable>, id: string): Look | undefined {
  const look: Omit<Look, 'models'> = { rotation: 0, scale: 1, animated: true }
  for (let steps = 0, link = renderables.get(id); link && steps < renderables.size; steps++) {
    if ('models' in link) return { ...look, models: link.models }
    look.rotation += link.rotation ?? 0
    look.scale *= link.scale ?? 1
    look.tint ??= link.tint
    look.animated &&= link.animated ?? true
    link = renderables.get(link.base)
  }
  return undefined
}
