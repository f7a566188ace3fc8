import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { z } from 'zod'
import { randomId } from '../../engine/world/ids'
import { log } from '../log'
import { OperatorError } from '../operator-error'

const FORMAT = 1

/** A process that is killed leaves the old file or the new one, never a part. With `flush`, so does a power cut. */
export async function writeWhole(file: string, content: Uint8Array | string, flush = false): Promise<void> {
  const unfinished = `${file}.${randomId()}`
  try {
    await writeFile(unfinished, content, { flush })
    await rename(unfinished, file)
  } catch (error) {
    await rm(unfinished, { force: true })
    throw error
  }
}

/** A value that a game server keeps between runs, as JSON. */
export class StoredFile<Value extends object> {
  private writes: Promise<void> = Promise.resolve()

  constructor(
    private readonly file: string,
    private readonly schema: z.ZodType<Value>,
  ) {}

  /** A damaged file counts as none. One from a later Worldloom is refused, since it would be overwritten. */
  async read(): Promise<Value | undefined> {
    let stored: { format?: number }
    try {
      stored = JSON.parse(await readFile(this.file, 'utf8'))
      if (stored.format === FORMAT) return this.schema.parse(stored)
      if (!Number.isInteger(stored.format)) throw new Error('It names no format.')
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT')
        log.error({ err: error, file: this.file }, 'A file cannot be read, and is ignored')
      return undefined
    }
    throw new OperatorError(`${this.file} is in format ${stored.format}, and this Worldloom reads format ${FORMAT}.`)
  }

  /** In the order of the calls. A failure is logged, since a game goes on without its disk. */
  write(value: Value | undefined, flush = false): Promise<void> {
    const text = value && JSON.stringify({ format: FORMAT, ...value })
    return (this.writes = this.writes
      .then(async () => {
        if (!text) return rm(this.file, { force: true })
        await mkdir(dirname(this.file), { recursive: true })
        await writeWhole(this.file, text, flush)
      })
      .catch((error: unknown) => log.error({ err: error, file: this.file }, 'A file cannot be written')))
  }
}
