import { hashBlob, type Hash, type ReadBlob, type WriteBlob } from '../blobs'

export class MemoryBlobs {
  readonly stored = new Map<Hash, Uint8Array>()
  /** Every hash that was asked for, in order. */
  readonly reads: Hash[] = []
  reachable = true

  readonly write: WriteBlob = async (bytes) => {
    const hash = hashBlob(bytes)
    this.stored.set(hash, bytes)
    return hash
  }

  readonly read: ReadBlob = async (hash) => {
    this.reads.push(hash)
    const bytes = this.reachable && this.stored.get(hash)
    if (!bytes) throw new Error(`Blob ${hash} cannot be read.`)
    return bytes
  }
}
