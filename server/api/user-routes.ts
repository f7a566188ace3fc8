import { z } from 'zod'
import { choosePassword, resetPassword, userOfReset } from '../accounts/password-resets'
import { addUser, changeUser, listUsers } from '../accounts/users'
import { HttpError } from '../http-error'
import { log } from '../log'
import { newPasswordField, newUserSchema } from './fields'
import { route, sendCookies, studioUrl } from './route'

export const userRoutes = [
  route({
    method: 'GET',
    path: '/users',
    summary: 'List the accounts',
    access: 'administrator',
    handle: ({ services }) => listUsers(services.db),
  }),
  route({
    method: 'POST',
    path: '/users',
    summary: 'Add an account, and make the link with which its owner chooses a password',
    access: 'administrator',
    body: newUserSchema,
    status: 201,
    async handle(call) {
      const { services, principal, body } = call
      const id = await addUser(services.db, body)
      log.info({ user: id, by: principal.id, administrator: body.administrator }, 'An account was added')
      return { id, ...(await resetPassword(services.db, id, studioUrl(call))) }
    },
  }),
  route({
    method: 'PATCH',
    path: '/users/:id',
    summary: 'Make someone an administrator or no longer one, or disable or enable their account',
    access: 'administrator',
    body: z.strictObject({ administrator: z.boolean(), disabled: z.boolean() }).partial(),
    async handle({ services: { db, sockets }, principal, params, body }) {
      await changeUser(db, params.id, body)
      log.info({ user: params.id, by: principal.id, ...body }, 'An account was changed')
      await sockets.accessChanged(params.id)
    },
  }),
  route({
    method: 'POST',
    path: '/users/:id/password-resets',
    summary: 'End someone’s password and sessions, and make the link with which they choose another',
    access: 'administrator',
    status: 201,
    async handle(call) {
      const { services, principal, params } = call
      // They would be signed out with the link unseen.
      if (params.id === principal.id) throw new HttpError(409, 'Change your own password on your Account page.')
      const link = await resetPassword(services.db, params.id, studioUrl(call))
      log.info({ user: params.id, by: principal.id }, 'A password was reset')
      await services.sockets.accessChanged(params.id)
      return link
    },
  }),
  route({
    method: 'GET',
    path: '/password-resets/:secret',
    summary: 'Say whose password a link sets',
    access: 'anyone',
    async handle({ services, params }) {
      const { name, email } = await userOfReset(services.db, params.secret)
      return { name, email }
    },
  }),
  route({
    method: 'POST',
    path: '/password-resets/:secret',
    summary: 'Choose a password, and sign in',
    access: 'anyone',
    body: z.object({ password: newPasswordField }),
    async handle({ services: { db, sessions, sockets }, params, body: { password }, http }) {
      const { id, email } = await choosePassword(db, params.secret, password)
      await sockets.accessChanged(id)
      sendCookies(http, await sessions.welcome(email, password))
    },
  }),
]
