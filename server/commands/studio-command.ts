import { Studio } from '../../engine/client/studio'
import type { WorldInfo } from '../api/types'
import { messageOf, OperatorError } from '../operator-error'

export interface StudioFlags {
  url?: string
  token?: string
  world?: string
  json?: boolean
}

interface Place {
  studio: Studio
  world: string
  /** Calls a path under the world's. */
  call<T>(method: string, path: string, body?: object): Promise<T>
}

async function onlyWorld(studio: Studio): Promise<string> {
  const worlds = await studio.json<WorldInfo[]>('GET', '/worlds')
  if (worlds.length === 1) return worlds[0].id
  throw new Error(`This token opens ${worlds.length} worlds. Name one with --world or WORLDLOOM_WORLD.`)
}

/** Prints what the work resolves with: the first with `--json`, or else the second. */
export async function studioCommand(
  flags: StudioFlags,
  work: (place: Place) => Promise<[object, string]>,
): Promise<void> {
  const [url, token] = [flags.url?.trim() ?? '', flags.token?.trim() ?? '']
  if (!/^https?:\/\/./.test(url) || !URL.canParse(url))
    throw new OperatorError('--url or WORLDLOOM_URL must be the studio’s address, such as https://studio.example.com.')
  if (!/^[!-~]+$/.test(token))
    throw new OperatorError('--token or WORLDLOOM_TOKEN must be a token, from the world’s Team page.')
  const studio = new Studio(url, token)
  try {
    const world = flags.world?.trim() || (await onlyWorld(studio))
    const call: Place['call'] = (method, path, body) =>
      studio.json(method, `/worlds/${encodeURIComponent(world)}${path}`, body)
    const [result, sentence] = await work({ studio, world, call })
    console.log(flags.json ? JSON.stringify(result) : sentence)
  } catch (error) {
    throw new OperatorError(messageOf(error))
  }
}
