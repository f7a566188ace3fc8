/** A resource that has gone unused for this many frames is freed. */
const FREE_AFTER_FRAMES = 30

export interface GpuResource {
  bytes: number
  dispose(): void
}

/** Keeps one GPU copy of each object in a job, for as long as jobs go on naming it. */
export class GpuLedger {
  bytes = 0
  uploadedBytes = 0
  private readonly held = new Map<object, { resource: GpuResource; lastUsed: number }>()
  private frame = 0

  use<T extends GpuResource>(key: object, create: () => T): T {
    let entry = this.held.get(key)
    if (!entry) {
      entry = { resource: create(), lastUsed: 0 }
      this.held.set(key, entry)
      this.bytes += entry.resource.bytes
      this.uploadedBytes += entry.resource.bytes
    }
    entry.lastUsed = this.frame
    return entry.resource as T
  }

  endFrame(): void {
    this.free(this.frame++ - FREE_AFTER_FRAMES)
    this.uploadedBytes = 0
  }

  clear(): void {
    this.free(Infinity)
  }

  private free(usedBefore: number): void {
    for (const [key, { resource, lastUsed }] of this.held) {
      if (lastUsed >= usedBefore) continue
      resource.dispose()
      this.bytes -= resource.bytes
      this.held.delete(key)
    }
  }
}
