import { isIP, isIPv6, type BlockList } from 'node:net'
import { getConnInfo } from '@hono/node-server/conninfo'
import type { Context } from 'hono'

/** Who sent a request, as far as a limit needs to know. */
export const clientAddress = (http: Context, proxies: BlockList): string =>
  addressBehind(getConnInfo(http).remote.address ?? '', http.req.header('x-forwarded-for'), proxies)

/** Each proxy adds its own peer at the end of the header, so it is believed from there for as long as they are trusted. */
export function addressBehind(peer: string, forwardedFor = '', proxies: BlockList): string {
  const hops = forwardedFor.split(',').map(bare)
  let address = bare(peer)
  while (isIP(hops.at(-1) ?? '') && proxies.check(address, isIPv6(address) ? 'ipv6' : 'ipv4')) address = hops.pop()!
  return isIPv6(address) ? networkOf(address) : address
}

/** Without a port, a zone, brackets, or the IPv6 wrapping of an IPv4 address. */
const bare = (address: string): string =>
  address
    .trim()
    .replace(/^\[(.*)\](:\d+)?$/, '$1')
    .replace(/%.*/, '')
    .replace(/^(?:::ffff:)?(\d+(?:\.\d+){3})(:\d+)?$/i, '$1')

/** One household has a whole /64. */
function networkOf(address: string): string {
  const [head, tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean))
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail]
  const network = groups.slice(0, 4).map((group) => parseInt(group, 16).toString(16))
  return `${network.join(':')}::/64`
}
