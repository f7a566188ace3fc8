import { HttpError } from '../http-error'

/** A browser sends its cookie whichever site's page asks it to. Tokens are never sent unasked. */
export function checkOrigin(headers: Headers, publicUrl?: string): void {
  if (/^Bearer /i.test(headers.get('authorization') ?? '') || isOwnPage(headers, publicUrl)) return
  throw new HttpError(403, 'This request came from another site. Behind a proxy, set WORLDLOOM_PUBLIC_URL.')
}

function isOwnPage(headers: Headers, publicUrl?: string): boolean {
  const origin = headers.get('origin')
  // A script sends neither. Something on the way may have dropped a browser's `Origin`.
  if (origin === null) return !headers.get('sec-fetch-site')?.endsWith('-site')
  if (origin === publicUrl) return true
  if (!URL.canParse(origin)) return false
  const { host } = new URL(origin)
  // Anyone on the network can make up the page at the plain HTTP twin of an HTTPS address.
  return host === headers.get('host') && publicUrl !== `https://${host}`
}
