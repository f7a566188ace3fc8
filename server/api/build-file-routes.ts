import { HttpError } from '../http-error'
import { BUILD_EXTENSION } from '../standalone/build-file'
import { versionField } from './fields'
import { route } from './route'

export const buildFileRoutes = [
  route({
    method: 'GET',
    path: `/worlds/:world/releases/:version/build${BUILD_EXTENSION}`,
    summary: 'Download a release as a build file',
    access: 'reviewer',
    async handle({ services: { db, background }, params: { world: worldId, version: asked }, http }) {
      const version = versionField.safeParse(Number(asked)).data
      const release = version && (await db.release.findFirst({ where: { worldId, version }, include: { world: true } }))
      if (!release) throw new HttpError(404, `There is no release ${asked}.`)
      const head = { name: release.world.name, build: release.hash, release: version }
      return http.body(await background.run('buildFile', worldId, head), 200, {
        'content-type': 'application/octet-stream',
        'content-disposition': `attachment; filename="release-${version}${BUILD_EXTENSION}"`,
      })
    },
  }),
]
