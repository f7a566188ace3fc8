import { z } from 'zod'
import { createGuestLink, listGuestLinks, revokeGuestLink } from '../reviews/guest-links'
import { visitLink } from '../reviews/guest-visits'
import { nameField, textField } from './fields'
import { reviewCall } from './review-routes'
import { route, studioUrl } from './route'

const MOST_HOURS = 30 * 24
const hoursMessage = `must be a number of hours above 0, and ${MOST_HOURS} at most`

export const guestLinkRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/reviews/:number/guest-links',
    summary: 'List a review’s guest links',
    access: 'author',
    handle: (call) => listGuestLinks(reviewCall(call)),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/reviews/:number/guest-links',
    summary: 'Make a guest link',
    access: 'author',
    body: z.object({
      name: nameField,
      hours: z
        .number(hoursMessage)
        .positive(hoursMessage)
        .max(MOST_HOURS, hoursMessage)
        .default(7 * 24),
    }),
    status: 201,
    async handle(call) {
      const { secret, ...link } = await createGuestLink(reviewCall(call), call.body)
      return { ...link, url: `${studioUrl(call)}/guest/${secret}` }
    },
  }),
  route({
    method: 'DELETE',
    path: '/worlds/:world/reviews/:number/guest-links/:id',
    summary: 'Revoke a guest link',
    access: 'author',
    handle: (call) => revokeGuestLink(reviewCall(call), call.params.id),
  }),
  route({
    method: 'GET',
    path: '/guest-links/:secret',
    summary: 'Say what a guest link opens',
    access: 'anyone',
    handle: ({ services, params, http }) => visitLink(services, http, params.secret),
  }),
  route({
    method: 'POST',
    path: '/guest-links/:secret',
    summary: 'Enter by a guest link',
    access: 'anyone',
    body: z.object({ name: textField(60).min(1, 'may not be empty') }),
    handle: ({ services, params, body, http }) => visitLink(services, http, params.secret, body.name),
  }),
]
