import { z } from 'zod'
import { HASH_PATTERN } from '../../engine/world/blobs'
import type { Role } from '../../engine/world/roles'
import { describeReview } from '../reviews/describe-review'
import { listReviews } from '../reviews/review-summaries'
import { beginRound, openReview } from '../reviews/rounds'
import type { ReviewCall } from '../reviews/review-events'
import { editReview, giveVerdict, noteSeen } from '../reviews/reviews'
import { findReview } from '../reviews/stored-review'
import { textField } from './fields'
import { route, type Call } from './route'
import type { ReviewInfo } from './types'

const titleField = textField(120).min(1, 'may not be empty')
const proseField = textField(5000)
const idField = textField(80)
const peopleField = z.array(idField).max(50, 'may name 50 people at most')

export const reviewCall = ({ services, principal, params }: Call<Role, unknown, unknown>): ReviewCall => ({
  services,
  by: principal,
  worldId: params.world,
  number: params.number,
})

const read = async ({ services: { db }, by, worldId, number }: ReviewCall): Promise<ReviewInfo> =>
  describeReview(db, await findReview(db, worldId, number), by)

/** Answers with the review as the change has left it. */
const changing =
  <Body>(change: (call: ReviewCall, body: Body) => Promise<unknown>) =>
  async (call: Call<Role, Body, unknown>): Promise<ReviewInfo> => {
    await change(reviewCall(call), call.body)
    return read(reviewCall(call))
  }

export const reviewRoutes = [
  route({
    method: 'GET',
    path: '/worlds/:world/reviews',
    summary: 'List the reviews',
    access: 'reviewer',
    query: z.object({
      group: z.enum(['open', 'done', 'closed']).optional(),
      draft: idField.optional(),
      checkpoint: idField.optional(),
      before: z.coerce.number().int().min(1).optional(),
    }),
    handle: ({ services, params, query }) => listReviews(services.db, params.world, query),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/reviews',
    summary: 'Ask for a review',
    access: 'author',
    body: z
      .object({
        title: titleField,
        description: proseField.default(''),
        ask: peopleField.default([]),
        draft: idField.optional(),
        checkpoint: idField.optional(),
      })
      .refine(({ draft, checkpoint }) => !draft || !checkpoint, 'Name a draft or a checkpoint, not both'),
    status: 201,
    handle: async (call) => read({ ...reviewCall(call), number: `${await openReview(reviewCall(call), call.body)}` }),
  }),
  route({
    method: 'GET',
    path: '/worlds/:world/reviews/:number',
    summary: 'Read a review',
    access: 'reviewer',
    handle: (call) => read(reviewCall(call)),
  }),
  route({
    method: 'PATCH',
    path: '/worlds/:world/reviews/:number',
    summary: 'Edit, close or reopen a review',
    access: 'author',
    body: z
      .object({
        title: titleField,
        description: proseField,
        closed: z.boolean(),
        ask: peopleField,
        excuse: peopleField,
      })
      .partial(),
    handle: changing(editReview),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/reviews/:number/rounds',
    summary: 'Bring a review up to date',
    access: 'author',
    body: z.object({ checkpoint: idField.optional(), note: proseField.default('') }),
    status: 201,
    handle: changing(beginRound),
  }),
  route({
    method: 'POST',
    path: '/worlds/:world/reviews/:number/verdicts',
    summary: 'Approve, or ask for changes',
    access: 'reviewer',
    body: z.object({
      verdict: z.enum(['approval', 'changes']),
      snapshot: z.string().regex(HASH_PATTERN, 'must be the hash of the checkpoint that you looked at'),
      note: proseField.default(''),
    }),
    status: 201,
    handle: changing(giveVerdict),
  }),
  route({
    method: 'PUT',
    path: '/worlds/:world/reviews/:number/seen',
    summary: 'Note that you have looked at a review',
    access: 'reviewer',
    body: z.object({ round: z.int().min(1) }),
    handle: (call) => noteSeen(reviewCall(call), call.body.round),
  }),
]
