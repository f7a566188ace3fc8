import { binaryFormat, readHash, writeHash } from '../world/binary'
import type { Hash } from '../world/blobs'

/** The root of a build. Its hash is the build's. */
export interface Manifest {
  server: Hash
  client: Hash
}

export const manifestFormat = binaryFormat<Manifest>({
  name: 'build',
  magic: 'WLBD',
  version: 1,
  write(encoder, { server, client }) {
    writeHash(encoder, server)
    writeHash(encoder, client)
  },
  read: (decoder) => ({ server: readHash(decoder), client: readHash(decoder) }),
})
