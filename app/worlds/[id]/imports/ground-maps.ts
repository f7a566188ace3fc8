import { studio } from '@/app/data/studio'
import { toast } from '@/app/ui/toasts'
import type { TextureInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'

export const MAPS = {
  colour: { label: 'Colour texture', usage: 'colour', hint: 'A PNG, JPEG or WebP that tiles. Optional.' },
  normal: { label: 'Normal map', usage: 'normal', hint: 'With green pointing north, as in OpenGL. Optional.' },
  roughness: { label: 'Roughness map', usage: 'data', hint: 'Dark is glossy. Optional.' },
}
export type MapName = keyof typeof MAPS
export const MAP_NAMES = Object.keys(MAPS) as MapName[]
export const IMAGE_TYPES = '.png,.jpg,.jpeg,.webp'

export async function uploadMap({ session }: Editor, map: MapName, file: File, crisp: boolean): Promise<TextureInfo> {
  const path = `/worlds/${session.info.world}/textures?usage=${MAPS[map].usage}&crisp=${crisp}`
  const stored = await studio
    .json<TextureInfo>('POST', path, file)
    .catch((error: Error) => Promise.reject(new Error(`${file.name}: ${error.message}`)))
  for (const warning of stored.warnings) toast(`${file.name}: ${warning}`)
  return stored
}
