import type { z } from 'zod'
import { FormatError } from '../world/binary'
import type { ReadBlob, WriteBlob } from '../world/blobs'
import type { Snapshot } from '../world/content'
import type { Codecs } from './codecs'
import type { Files, OutputFile } from './files'

export interface NamedWorld {
  name?: string
  snapshot: Snapshot
}

/** `share` runs from 0 to 1 in each stage. */
export type Progress = (stage: string, share: number) => void

export interface Job<Options = object> {
  options: Options
  /** Reports what was left out, guessed or mended. */
  warn(message: string): void
  progress: Progress
}

export interface Import<Options = object> extends Job<Options> {
  files: Files
  /** The file that the others are found from. */
  main: string
  /** The rest of the world's files, for a format that is `spread`. */
  others: string[]
  write: WriteBlob
  codecs: Codecs
}

export interface Export<Options = object> extends Job<Options> {
  /** Of the main file, with its extension. Any others are named after it. */
  name: string
}

/** A way in, a way out, or both. Each option needs a title and a description, from which its flag and field are made. */
export interface WorldFormat<In = object, Out = object> {
  /** As in “a world folder”. */
  description: string
  /** Of a main file that it reads. */
  names?: RegExp
  /** Tells its files from others with such names, when the world is looked for in a folder. */
  recognises?(bytes: Uint8Array, name: string): boolean
  /** All its files in a folder make one world. */
  spread?: boolean
  importOptions?: z.ZodObject
  read?(source: Import<In>): Promise<NamedWorld>
  /** Of a main file that it writes, each with its dot. */
  extensions?: string[]
  exportOptions?: z.ZodObject
  write?(world: NamedWorld, read: ReadBlob, job: Export<Out>): AsyncIterable<OutputFile>
}

export interface Choice {
  label: string
  /** Import again with these added. */
  options: Record<string, unknown>
}

/** The files can be read in several ways, and nothing in them says which. The likeliest choice is first. */
export class AmbiguousImport extends FormatError {
  constructor(
    message: string,
    readonly choices: Choice[],
  ) {
    super(message)
  }
}
