import { z } from 'zod'
import {
  bringBackBranch,
  createBranch,
  deleteBranch,
  listBranches,
  listDeletedBranches,
  renameBranch,
} from '../branches/branches'
import { nameField, textField } from './fields'
import { route } from './route'

export const branchRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/branches',
    summary: 'List the branches',
    access: 'reviewer',
    handle: ({ services, params }) => listBranches(services, params.world),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/branches',
    summary: 'Make a branch',
    access: 'author',
    body: z.object({ name: nameField, from: textField(100).optional() }),
    status: 201,
    handle: async ({ services, principal, params, body }) => ({
      id: await createBranch(services, principal, params.world, body),
    }),
  }),
  route({
    method: 'PATCH',
    path: '/worlds/:world/branches/:id',
    summary: 'Rename a branch',
    access: 'author',
    body: z.object({ name: nameField }),
    handle: ({ services, params, body }) => renameBranch(services, params.world, params.id, body.name),
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/branches/:id',
    summary: 'Delete a branch',
    access: 'author',
    handle: async ({ services, principal, params }) => ({
      checkpoint: await deleteBranch(services, principal, params.world, params.id),
    }),
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/deleted-branches',
    summary: 'List the deleted branches',
    access: 'reviewer',
    query: z.object({ id: textField(80).optional() }),
    handle: ({ services, params, query }) => listDeletedBranches(services, params.world, query.id),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/deleted-branches/:id/bring-back',
    summary: 'Bring a deleted branch back',
    access: 'author',
    handle: ({ services, params }) => bringBackBranch(services, params.world, params.id),
  }),
]
