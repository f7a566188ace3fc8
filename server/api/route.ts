import type { Context } from 'hono'
import type { z } from 'zod'
import type { Role } from '../../engine/world/roles'
import type { Principal } from '../accounts/gate'
import type { Services } from '../services'

/** A role is needed in the world that the path's `:world` names. `known` is any signed-in person or valid token. */
export type Access = 'anyone' | 'known' | 'administrator' | Role

export interface Call<A extends Access, Body, Query> {
  services: Services
  principal: A extends 'anyone' ? undefined : Principal
  role: A extends Role ? Role : undefined
  params: Record<string, string>
  body: Body
  query: Query
  http: Context
}

/** Every route says who may call it, and the router enforces that before it reads the body. */
export interface Route<A extends Access = Access, Body = unknown, Query = unknown> {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'
  /** Under `/api/v1`. */
  path: string
  /** What it does, for the OpenAPI document. */
  summary: string
  access: A
  /** The game server beside the studio may call it too. */
  gameServers?: boolean
  /** So may a server key, unless the path names another world or channel than its own. */
  serverKeys?: boolean
  /** Only administrators may, and the metrics token, which is no principal. */
  monitors?: boolean
  /** So may the guest of a review in that world: for threads, their own; for blobs, those of their checkpoint. */
  reviewGuests?: 'threads' | 'blobs'
  /** It keeps its caller waiting, or streams, so their access is watched meanwhile. */
  waits?: boolean
  /** JSON. */
  body?: z.ZodType<Body>
  /** Its JSON may be far larger than is usual. */
  largeBody?: boolean
  /** The body is a file of up to this many bytes, which the handler reads. */
  upload?: number
  query?: z.ZodType<Query>
  /** 200 unless given, or 204 when the handler returns nothing. */
  status?: 201
  handle(call: Call<A, Body, Query>): Promise<unknown>
}

/** `Path` keeps a path's exact text in its type, where the build reads it for the OpenAPI document. */
export function route<A extends Access, Body, Query, Path extends string>(
  definition: Route<A, Body, Query> & { path: Path },
): Route {
  return definition as unknown as Route
}

export function sendCookies(http: Context, cookies: string[]): void {
  for (const cookie of cookies) http.header('set-cookie', cookie, { append: true })
}

/** What links begin with. */
export const studioUrl = ({ services, http }: { services: Services; http: Context }): string =>
  services.publicUrl ?? new URL(http.req.url).origin
