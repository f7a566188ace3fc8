import { BuildWatch } from '@/engine/client/build-watch'
import { Studio } from '@/engine/client/studio'
import { PROTOCOL } from '@/engine/client/version'

export const buildWatch = new BuildWatch(process.env.NEXT_PUBLIC_BUILD)

/** The studio that served this page. Pages are rendered ahead of time too, where there is no address and no call is made. */
export const studio = new Studio(globalThis.location?.origin ?? '', undefined, {
  protocol: PROTOCOL,
  watch: buildWatch,
})

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))
