import { addModelKind, replaceModel } from '../draft/catalog-edits'
import type { ImportedModel } from '../formats/gltf/import-model'
import type { ImportedTexture } from '../formats/texture-import'
import { fitMatrix, suggestedScale, type Fit } from '../mesh/fit'
import { modelFormat } from '../mesh/model-format'
import { proposeFootprint } from '../mesh/propose-footprint'
import type { Footprint } from '../world/catalog'
import type { ScriptContext } from './script-context'
import { scriptEntries, type ScriptEntries } from './script-entries'
import { blobOf, formOf, type NamedBytes } from './script-imports'

const COLLECTIONS = [
  'grounds',
  'models',
  'renderables',
  'sceneryKinds',
  'entityKinds',
  'items',
  'skills',
  'dialogues',
  'lines',
  'prefabs',
] as const

/** What is left out is what the editor would propose. */
export interface ModelUpload extends Partial<Fit> {
  /** A .glb, a .zip, or a .gltf with its files. */
  files: NamedBytes[]
  name?: string
  as?: 'scenery' | 'creature'
  footprint?: Footprint
  /** The id of a renderable that is to show this model, in place of making a kind. */
  replaces?: string
}

export type ScriptCatalog = { readonly [Name in (typeof COLLECTIONS)[number]]: ScriptEntries<Name> } & {
  /** `id` is the new kind's, which its renderable and its model share. */
  uploadModel(upload: ModelUpload): Promise<{ id: string; warnings: string[] }>
  /** Stores a PNG, JPEG or WebP, for a ground's `texture` to name by its hash. */
  uploadTexture(
    bytes: Uint8Array,
    options?: { usage?: 'colour' | 'normal' | 'data'; crisp?: boolean },
  ): Promise<ImportedTexture>
}

export function scriptCatalog(context: ScriptContext): ScriptCatalog {
  const { draft, studio, info } = context.session

  async function uploadModel(upload: ModelUpload): ReturnType<ScriptCatalog['uploadModel']> {
    const form = formOf(upload.files)
    const { hash, name, warnings } = await studio.json<ImportedModel>('POST', `/worlds/${info.world}/models`, form)
    const model = modelFormat.decode(await studio.blobsOf(info.world)(hash))
    const { up = 'y', centred = true, scale = suggestedScale(model), as = 'scenery', replaces } = upload
    const asset = { name: upload.name ?? name, hash, up, centred, scale }
    const changes = replaces
      ? replaceModel(draft, replaces, asset)
      : addModelKind(asset, as, upload.footprint ?? proposeFootprint(model, fitMatrix(model, asset)))
    context.change('Import a model', changes)
    return { id: replaces ?? changes.at(-1)!.id, warnings }
  }

  return {
    ...Object.fromEntries(COLLECTIONS.map((name) => [name, scriptEntries(context, name)])),
    uploadModel: (upload) => context.turns.take(() => uploadModel(upload)),
    uploadTexture: (bytes, { usage = 'colour', crisp = false } = {}) =>
      studio.json('POST', `/worlds/${info.world}/textures?usage=${usage}&crisp=${crisp}`, blobOf(bytes)),
  } as ScriptCatalog
}
