import { existsSync, readFileSync } from 'node:fs'
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'
import { join } from 'node:path'
import type { Nodes, Peer } from '../cluster/nodes'
import { PACKAGE_ROOT } from '../package-root'

const BUILD = join(PACKAGE_ROOT, '.next')
const STATIC_FILE = /^\/_next\/(static(?:\/[\w~-][\w.~-]*)+)(?:\?|$)/
const BORROWED_HEADER = 'worldloom-borrowed'
const PATIENCE_MS = 3000

async function borrow(file: string, peers: Peer[], response: ServerResponse): Promise<boolean> {
  for (const { url } of peers)
    try {
      const signal = AbortSignal.timeout(PATIENCE_MS)
      const answer = await fetch(`${url}/_next/${file}`, {
        headers: { [BORROWED_HEADER]: '1' },
        redirect: 'error',
        signal,
      })
      const bytes = Buffer.from(await answer.arrayBuffer())
      if (!answer.ok) continue
      for (const name of ['content-type', 'cache-control', 'x-content-type-options', 'content-security-policy'])
        if (answer.headers.has(name)) response.setHeader(name, answer.headers.get(name)!)
      response.end(bytes)
      return true
    } catch {
      // Another may have it.
    }
  return false
}

/**
 * During a rolling upgrade, a page that one node has served asks the others for scripts that their builds lack. Those
 * are fetched from the nodes with other builds.
 */
export function withOtherBuilds(nodes: Pick<Nodes, 'notes' | 'others'>, pages: RequestListener): RequestListener {
  const own = (nodes.notes.pages = readFileSync(join(BUILD, 'BUILD_ID'), 'utf8'))
  return (request: IncomingMessage, response) => {
    const file = !request.headers[BORROWED_HEADER] && STATIC_FILE.exec(request.url ?? '')?.[1]
    const peers = nodes.others.filter(({ notes }) => notes.pages !== own)
    if (!file || peers.length === 0 || existsSync(join(BUILD, file))) return pages(request, response)
    void borrow(file, peers, response).then((found) => found || pages(request, response))
  }
}
