import type { AddressInfo, Server } from 'node:net'
import { OperatorError } from './operator-error'

/** Resolves with the port, which the system picks if 0 is given. */
export function listen(server: Server, port: number, host: string): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once('error', (error: NodeJS.ErrnoException) => {
      const message =
        error.code === 'EADDRINUSE'
          ? `Port ${port} is already in use. Stop the program that has it, or set PORT to another.`
          : `Cannot listen on ${host}:${port} (${error.code}). Check HOST and PORT.`
      reject(new OperatorError(message))
    })
    server.listen(port, host, () => resolve((server.address() as AddressInfo).port))
  })
}

const ANY_ADDRESS: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' }

/** Where this machine reaches what listens there. */
export function localUrl(host: string, port: number): string {
  const address = ANY_ADDRESS[host] ?? host
  return `http://${address.includes(':') ? `[${address}]` : address}:${port}`
}
