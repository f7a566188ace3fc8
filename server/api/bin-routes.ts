import { z } from 'zod'
import { resumeJobs } from '../background/resume-jobs'
import { deleteForGood, listBin, moveToBin, takeFromBin } from '../worlds/bin'
import { route } from './route'

/** The gate lets nobody into a world that is in the bin, so the routes under `/bin` ask for themselves who owns it. */
export const binRoutes = [
  route({
    method: 'DELETE',
    path: '/worlds/:world',
    summary: 'Move a world to the bin',
    access: 'owner',
    handle: ({ services, principal, params }) => moveToBin(services, principal, params.world),
  }),
  route({
    method: 'GET',
    path: '/bin',
    summary: 'List the deleted worlds that you own',
    access: 'known',
    handle: ({ services, principal }) => listBin(services, principal),
  }),
  route({
    method: 'POST',
    path: '/bin/:id/restore',
    summary: 'Restore a world from the bin',
    access: 'known',
    async handle({ services, principal, params: { id } }) {
      await takeFromBin(services, principal, id)
      await resumeJobs(services, id)
    },
  }),
  route({
    method: 'DELETE',
    path: '/bin/:id',
    summary: 'Delete a world in the bin for good',
    access: 'known',
    query: z.object({ name: z.string('must be the world’s name') }),
    handle: ({ services, principal, params, query }) => deleteForGood(services, principal, params.id, query.name),
  }),
]
