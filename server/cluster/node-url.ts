import type { Socket } from 'node:net'
import { networkInterfaces } from 'node:os'
import type pg from 'pg'
import { localUrl } from '../listen'

const isLoopback = (address: string): boolean => /^(127\.|::1$|::ffff:127\.)/.test(address)

/** A node that listens everywhere gives the address from which it reaches Postgres, since the others reach that too. */
export function chooseAddress(host: string, towardsDatabase: string | undefined, own: string[]): string {
  if (host !== '0.0.0.0' && host !== '::') return host
  const usable = (address = ''): boolean =>
    address !== '' && !isLoopback(address) && (host === '::' || !address.includes(':'))
  return [towardsDatabase, ...own].find(usable) ?? host
}

/** Where the other nodes should reach this one, if nobody has said. */
export function nodeUrl(host: string, port: number, client: pg.Client): string {
  const own = Object.values(networkInterfaces()).flatMap((list = []) => list.filter(({ scopeid }) => !scopeid))
  const { localAddress } = client.connection.stream as Socket
  return localUrl(chooseAddress(host, localAddress, own.map(({ address }) => address)), port) // prettier-ignore
}
