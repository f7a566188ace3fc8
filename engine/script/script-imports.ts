import { z } from 'zod'
import { placementSchema } from '../build/landing/placement'
import type { RestoreRequests } from '../client/restore-requests'
import { parse, type ScriptContext } from './script-context'

export interface NamedBytes {
  /** With its folders, if it is in any. */
  name: string
  bytes: Uint8Array
}

/** `x` and `y` are where its south-west tile goes. */
export type MapImport = z.input<typeof placementSchema> & {
  /** A map or a heightmap and its companions, or a zip of them. */
  files: NamedBytes[]
  /** Its format's, such as `heightScale`. */
  options?: Record<string, unknown>
}

export interface ImportedMap {
  /** Takes it back. Null if nothing changed. */
  id: string | null
  /** What was left out, guessed or mended. */
  warnings: string[]
}

export const blobOf = (bytes: Uint8Array): Blob => new Blob([new Uint8Array(bytes)])

export function formOf(files: NamedBytes[]): FormData {
  const form = new FormData()
  for (const { name, bytes } of files) form.append('files', blobOf(bytes), name)
  return form
}

export function importMap(
  { session: { studio, info } }: ScriptContext,
  restores: RestoreRequests,
  { files, options = {}, ...placement }: MapImport,
): Promise<ImportedMap> {
  const form = formOf(files)
  form.append('options', JSON.stringify(options))
  form.append('placement', JSON.stringify(parse(placementSchema.strict(), placement)))
  return restores.replace('Import', () =>
    studio.json<ImportedMap>('POST', `/worlds/${info.world}/imports?draft=${info.id}`, form),
  )
}
