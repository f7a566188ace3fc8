import { resolveRef } from '../history/snapshot-refs'
import { route } from './route'

export const exportRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/snapshots/:ref/folder.zip',
    access: 'reviewer',
    async handle({ services, params: { world, ref }, http }) {
      const { hash, label } = await resolveRef(services, world, ref)
      const { name } = await services.db.world.findUniqueOrThrow({ where: { id: world } })
      const zip = await services.background.run('exportFolder', world, hash, name)
      const fileName = `${name} ${label}`.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') || 'world'
      return http.body(zip as Uint8Array<ArrayBuffer>, 200, {
        'content-type': 'application/zip',
        'content-disposition': `attachment; filename*=UTF-8''${encodeURIComponent(fileName)}.zip`,
      })
    },
  }),
]
