import { createHash } from 'node:crypto'
import type { Hash, ReadBlob, WriteBlob } from '../../engine/world/blobs'

/** For a world that no studio stores. */
export function memoryBlobs(): { read: ReadBlob; write: WriteBlob } {
  const blobs = new Map<Hash, Uint8Array>()
  return {
    read: async (hash) => blobs.get(hash) ?? Promise.reject(new Error(`Blob ${hash} is missing.`)),
    async write(bytes) {
      const hash = createHash('sha256').update(bytes).digest('hex')
      blobs.set(hash, bytes)
      return hash
    },
  }
}
