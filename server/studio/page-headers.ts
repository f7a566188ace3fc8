import { randomBytes } from 'node:crypto'
import { readdir, readFile } from 'node:fs/promises'
import type { RequestListener } from 'node:http'
import { join, sep } from 'node:path'
import { PACKAGE_ROOT } from '../package-root'
import { pagePolicy, scriptHashes, usualHeaders } from '../security-headers'

/** A player's server can be anywhere, and can be one that started after the page was loaded. */
const GAME_SERVERS = ['ws:', 'wss:']

/** By path. */
async function hashesOfBuiltPages(): Promise<Map<string, string[]>> {
  const folder = join(PACKAGE_ROOT, '.next', 'server', 'app')
  const hashes = new Map<string, string[]>()
  for (const file of await readdir(folder, { recursive: true })) {
    if (!file.endsWith('.html')) continue
    const path = `/${file.replaceAll(sep, '/').replace(/(^index)?\.html$/, '')}`
    hashes.set(path, scriptHashes(await readFile(join(folder, file), 'utf8')))
  }
  return hashes
}

/** Resolves with what must see each request for a page, or for one of its files, before Next does. */
export async function pageHeaders(dev: boolean, publicUrl?: string): Promise<RequestListener> {
  const built = dev ? undefined : await hashesOfBuiltPages()
  const usual = new Map(Object.entries(usualHeaders(publicUrl)))
  return (request, response) => {
    const [path] = request.url!.split('?', 1)
    const nonce = `'nonce-${randomBytes(16).toString('base64')}'`
    // Only Next knows whether any other path has a page. In development, React rebuilds stack traces with `eval`.
    const scripts = built ? (built.get(path) ?? [nonce, ...built.get('/_not-found')!]) : [nonce, `'unsafe-eval'`]
    const policy = pagePolicy(scripts, path.startsWith('/play/') ? GAME_SERVERS : [])
    // Next takes the nonce from the request.
    request.headers['content-security-policy'] = policy
    response.setHeaders(usual).setHeader('content-security-policy', policy)
  }
}
