import { z } from 'zod'
import { cancelSample, listSamples, orderSample } from '../sample/samples'
import { checkMayCreate } from '../worlds/create-world'
import { nameField } from './fields'
import { route } from './route'

export const sampleRoutes = [
  route({
    method: 'GET',
    path: '/samples',
    summary: 'List the copies of the sample island that are being built for you, or have failed',
    access: 'known',
    handle: ({ services, principal }) => listSamples(services, principal),
  }),
  route({
    method: 'POST',
    path: '/samples',
    summary: 'Start to build a copy of the sample island',
    access: 'known',
    body: z.object({ name: nameField }),
    status: 201,
    async handle({ services, principal, body }) {
      checkMayCreate(principal)
      return { id: await orderSample(services, principal, body.name) }
    },
  }),
  route({
    method: 'DELETE',
    path: '/samples/:id',
    summary: 'Give up a copy of the sample island that is not finished',
    access: 'known',
    handle: ({ services, principal, params }) => cancelSample(services, principal, params.id),
  }),
]
