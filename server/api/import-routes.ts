import { z } from 'zod'
import { placementSchema } from '../../engine/build/landing/placement'
import { randomId } from '../../engine/world/ids'
import type { Principal } from '../accounts/gate'
import { findDraft } from '../history/snapshot-refs'
import { importIntoDraft } from '../imports/import-into-draft'
import { MAX_IMPORT_BYTES, parseJsonField, readUpload } from '../imports/import-upload'
import { checkMayCreate, createWorld } from '../worlds/create-world'
import { nameField, textField } from './fields'
import { route } from './route'

const job = textField(80).optional().describe('Any name, by which to ask for its progress')

/** Nobody can follow someone else's. */
const jobOf = ({ id }: Principal, name = randomId()): string => `${id}/${name}`

/** Each takes form data: `files`, named by their paths, and the format's `options` as JSON. */
export const importRoutes = [
  route({
    method: 'POST',
    path: '/imports/preview',
    summary: 'See what importing some files would give, and the options of their format',
    access: 'known',
    upload: MAX_IMPORT_BYTES,
    query: z.object({ job }),
    async handle({ services, principal, query, http }) {
      const { upload } = await readUpload(http, jobOf(principal, query.job))
      return services.imports.follow(upload.job, () => services.importing.run('previewImport', upload))
    },
  }),
  route({
    method: 'GET',
    path: '/imports/:job/progress',
    summary: 'Ask how far an import of yours has come',
    access: 'known',
    handle: async ({ services, principal, params }) => services.imports.progressOf(jobOf(principal, params.job)),
  }),
  route({
    method: 'POST',
    path: '/worlds/from-files',
    summary: 'Make a world from files',
    access: 'known',
    upload: MAX_IMPORT_BYTES,
    query: z.object({ name: nameField, job }),
    status: 201,
    async handle({ services, principal, query, http }) {
      checkMayCreate(principal)
      const { upload } = await readUpload(http, jobOf(principal, query.job))
      const id = randomId()
      const { warnings, ...first } = await services.imports.follow(upload.job, () =>
        services.importing.run('importedDraft', id, upload),
      )
      await createWorld(services, principal, { id, name: query.name, reason: 'import' }, first)
      return { id, warnings }
    },
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/imports',
    summary: 'Import files into a draft, where the form’s “placement” says',
    access: 'author',
    upload: MAX_IMPORT_BYTES,
    query: z.object({ draft: textField(80).optional(), job }),
    async handle({ services, principal, params, query, http }) {
      const draft = await findDraft(services, params.world, query.draft)
      const { upload, form } = await readUpload(http, jobOf(principal, query.job))
      const placement = parseJsonField('placement', placementSchema, form.get('placement'))
      return services.imports.follow(upload.job, () => importIntoDraft(services, principal, draft, upload, placement))
    },
  }),
]
