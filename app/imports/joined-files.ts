import { baseName } from '@/engine/formats/gltf/paths'

/** Files join those already chosen if the problem with those names one of them, as it does a missing tileset. */
export function joinedFiles<Named extends { name: string }>(before: Named[], added: Named[], problem = ''): Named[] {
  const nameOf = ({ name }: Named): string => baseName(name).toLowerCase()
  if (!added.some((file) => problem.toLowerCase().includes(nameOf(file)))) return added
  const replaced = new Set(added.map(nameOf))
  return [...before.filter((file) => !replaced.has(nameOf(file))), ...added]
}
