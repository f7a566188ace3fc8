import type { Context } from 'hono'
import { z } from 'zod'
import { WORLD_FORMATS } from '../../engine/formats/world-formats'
import { resolveRef } from '../history/snapshot-refs'
import type { ExportFormat } from '../imports/import-types'
import { optionsField, parseJsonField } from '../imports/import-upload'
import { optionFields } from '../imports/option-fields'
import type { Services } from '../services'
import { route } from './route'

/** Headers must stay small. */
const MOST_WARNINGS = 8

async function findExported(
  services: Services,
  world: string,
  ref: string,
): Promise<Record<'hash' | 'name' | 'stem', string>> {
  const { hash, label } = await resolveRef(services, world, ref)
  const { name } = await services.db.world.findUniqueOrThrow({ where: { id: world } })
  return { hash, name, stem: `${name} ${label}`.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'world' }
}

function download(http: Context, name: string, bytes: Uint8Array, warnings: string[] = []): Response {
  return http.body(bytes as Uint8Array<ArrayBuffer>, 200, {
    'content-type': name.endsWith('.zip') ? 'application/zip' : 'application/octet-stream',
    'content-disposition': `attachment; filename*=UTF-8''${encodeURIComponent(name)}`,
    'worldloom-warnings': encodeURIComponent(JSON.stringify(warnings.slice(0, MOST_WARNINGS))),
  })
}

export const exportRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/snapshots/:ref/folder.zip',
    summary: 'Export a draft, a checkpoint or a release as a zipped world folder',
    access: 'reviewer',
    async handle({ services, params: { world, ref }, http }) {
      const { hash, name, stem } = await findExported(services, world, ref)
      return download(http, `${stem}.zip`, await services.importing.run('exportFolder', world, hash, name))
    },
  }),
  route({
    method: 'GET',
    path: '/export-formats',
    summary: 'List the other formats that a world can be exported in, with their options',
    access: 'known',
    handle: async (): Promise<ExportFormat[]> =>
      WORLD_FORMATS.flatMap(({ description, extensions, exportOptions }) =>
        extensions ? { description, extension: extensions[0].slice(1), options: optionFields(exportOptions) } : [],
      ),
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/snapshots/:ref/export',
    summary: 'Export a draft, a checkpoint or a release as a file, or as a zip of several',
    access: 'reviewer',
    query: z.object({
      format: z.string().regex(/^[a-z\d]{1,8}$/, 'must be an extension, such as tmx'),
      options: z.string().optional().describe('The format’s options, as JSON'),
    }),
    async handle({ services, params: { world, ref }, query, http }) {
      const options = parseJsonField('options', optionsField, query.options)
      const { hash, stem } = await findExported(services, world, ref)
      const { path, bytes, warnings } = await services.importing.run(
        'exportFile',
        world,
        hash,
        `${stem}.${query.format}`,
        options,
      )
      return download(http, path, bytes, warnings)
    },
  }),
]
