import { createHash } from 'node:crypto'
import type { MiddlewareHandler } from 'hono'

export function usualHeaders(publicUrl?: string): Record<string, string> {
  return {
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    // An invitation's secret is in its path.
    'referrer-policy': 'same-origin',
    'cross-origin-resource-policy': 'same-origin',
    'permissions-policy': 'camera=(), microphone=(), geolocation=()',
    // Browsers heed these only over HTTPS, and complain of the second elsewhere.
    ...(publicUrl?.startsWith('https:') && {
      'strict-transport-security': 'max-age=31536000',
      'cross-origin-opener-policy': 'same-origin',
    }),
  }
}

/** `scripts` and `connections` are what the page may use besides its own origin's. */
export function pagePolicy(scripts: string[], connections: string[] = []): string {
  return [
    `default-src 'none'`,
    [`script-src 'self'`, ...scripts].join(' '),
    // Radix and CodeMirror write style sheets as they run.
    `style-src 'self' 'unsafe-inline'`,
    `img-src 'self' blob: data:`,
    `font-src 'self'`,
    `worker-src 'self'`,
    [`connect-src 'self'`, ...connections].join(' '),
    `base-uri 'none'`,
    `form-action 'self'`,
    `frame-ancestors 'none'`,
  ].join('; ')
}

/** What lets the inline scripts of a page run that was rendered at build time, and so can have no nonce. */
export function scriptHashes(html: string): string[] {
  const scripts = [...html.matchAll(/<script[^>]*>([^]*?)<\/script>/g)].map(([, code]) => code).filter(Boolean)
  return scripts.map((code) => `'sha256-${createHash('sha256').update(code).digest('base64')}'`)
}

const DATA_POLICY = `default-src 'none'; frame-ancestors 'none'; sandbox`
const INERT_TYPE = /^(application\/(json|problem\+json|x-ndjson|octet-stream|zip)|image\/(png|webp)|text\/plain)(;|$)/

/** For answers that may hold what a user sent: whatever type a route gives one, no browser will run it. */
export function dataHeaders(publicUrl?: string): MiddlewareHandler {
  const fixed = Object.entries({ ...usualHeaders(publicUrl), 'content-security-policy': DATA_POLICY })
  return async (http, next) => {
    await next()
    const { headers, body } = http.res
    for (const [name, value] of fixed) headers.set(name, value)
    if (!headers.has('cache-control')) headers.set('cache-control', 'no-store')
    if (body && !INERT_TYPE.test(headers.get('content-type') ?? ''))
      headers.set('content-type', 'application/octet-stream')
  }
}
