import { Studio } from '@/engine/client/studio'

/** The studio that served this page. Pages are rendered ahead of time too, where there is no address and no call is made. */
export const studio = new Studio(globalThis.location?.origin ?? '')

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))
