import { BlockList, isIP } from 'node:net'

/** Throws for an entry that is neither an address nor a network such as `10.0.0.0/8`. */
export function networksOf(entries: string[]): BlockList {
  const list = new BlockList()
  for (const entry of entries) {
    const [, address = '', bits] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(entry) ?? []
    const longest = isIP(address) === 6 ? 128 : 32
    if (!isIP(address) || Number(bits) > longest) throw new RangeError(`“${entry}” is not an address or a network`)
    list.addSubnet(address, Number(bits ?? longest), familyOf(address))
  }
  return list
}

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4')

const NOT_PUBLIC_V4 = networksOf([
  ...['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', '100.64.0.0/10'],
  // This host, loopback, and link-local, which is where clouds keep a machine's credentials.
  ...['0.0.0.0/8', '127.0.0.0/8', '169.254.0.0/16'],
  // Protocols, documentation, benchmarks, multicast and reserved.
  ...[
    '192.0.0.0/24',
    '192.88.99.0/24',
    '192.0.2.0/24',
    '198.51.100.0/24',
    '203.0.113.0/24',
    '198.18.0.0/15',
    '224.0.0.0/3',
  ],
])
/** It leaves out every form that wraps an IPv4 address, but for the tunnels below. */
const GLOBAL_V6 = networksOf(['2000::/3'])
const NOT_PUBLIC_V6 = networksOf(['2001::/23', '2002::/16', '2001:db8::/32', '3fff::/20'])

/** Whether a webhook may connect to it: it is on the public internet, or in a network that the operator allows. */
export function mayCall(address: string, allowed: BlockList): boolean {
  if (!isIP(address)) return false
  if (allowed.check(address, familyOf(address))) return true
  if (isIP(address) === 4) return !NOT_PUBLIC_V4.check(address)
  return GLOBAL_V6.check(address, 'ipv6') && !NOT_PUBLIC_V6.check(address, 'ipv6')
}

export const privateAddress = (host: string): string =>
  `${host} is a private address. Whoever runs the studio can allow it in WORLDLOOM_WEBHOOK_NETWORKS.`

/** Why it may not be called, if it gives an address and not a name. A name is judged by what it resolves to at each call. */
export function faultOfUrl({ hostname }: URL, allowed: BlockList): string | undefined {
  const host = hostname.replace(/^\[|\]$/g, '')
  return isIP(host) && !mayCall(host, allowed) ? privateAddress(host) : undefined
}
