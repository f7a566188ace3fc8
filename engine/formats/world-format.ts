import type { ReadBlob, WriteBlob } from '../world/blobs'
import type { Snapshot } from '../world/content'
import type { HeightRange } from '../world/landscape/heightmap'
import type { Files, OutputFile } from './files'

export interface NamedWorld {
  name?: string
  snapshot: Snapshot
}

export interface ImportedWorld extends NamedWorld {
  /** What was left out, or looks like a slip. */
  warnings: string[]
}

export interface Import {
  files: Files
  /** The file that the others are found from. */
  main: string
  heightRange?: HeightRange
  write: WriteBlob
}

/** A way in, a way out, or both. */
export interface WorldFormat {
  /** As in “a world folder”. */
  description: string
  /** Of its main file. */
  names: RegExp
  read(source: Import): Promise<ImportedWorld>
  write?(world: NamedWorld, read: ReadBlob): AsyncIterable<OutputFile>
}
