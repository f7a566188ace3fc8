import { appendFile, readFile } from 'node:fs/promises'
import { setImmediate as pause } from 'node:timers/promises'
import { z } from 'zod'
import { savedPlayerSchema, type SavedPlayer } from '../../engine/game/play/players'
import type { PlayerExchange, PlayerGrants, PlayerStore } from '../game/sources'
import { writeWhole } from '../game/stored-file'
import { cannotRead, OperatorError } from '../operator-error'

const FORMAT = 1
/** The file is written afresh once it has grown by its own size and this much. */
const SLACK_BYTES = 2 ** 20
const PLAYERS_TO_A_LINE = 200

const headSchema = z.object({ format: z.int() })
const saveSchema = z.array(z.tuple([z.string(), savedPlayerSchema]))

/** Players in one file of JSON lines. A save is one line, so a trade is kept whole or not at all. */
export class DiskPlayers implements PlayerStore {
  /** How much more may be appended. With none, as after a write that may have been cut short, it is written afresh. */
  private room = 0

  private constructor(
    private readonly file: string,
    private readonly players: Map<string, SavedPlayer>,
  ) {}

  static async open(file: string): Promise<DiskPlayers> {
    const text = await readFile(file, 'utf8').catch((error: NodeJS.ErrnoException) =>
      error.code === 'ENOENT' ? '' : cannotRead(file)(error),
    )
    const read = <T>(schema: z.ZodType<T>, line: string, number: number): T => {
      try {
        return schema.parse(JSON.parse(line))
      } catch {
        throw new OperatorError(`Line ${number} of ${file} is damaged. Mend or remove it, or restore the file.`)
      }
    }
    // What follows the last line break is a save that a crash cut short.
    const [head, ...saves] = text.split('\n').slice(0, -1)
    const { format } = text ? read(headSchema, head, 1) : { format: FORMAT }
    if (format !== FORMAT)
      throw new OperatorError(`${file} is in format ${format}, and this Worldloom reads format ${FORMAT}.`)
    return new DiskPlayers(file, new Map(saves.flatMap((line, index) => read(saveSchema, line, index + 2))))
  }

  async exchange({ held, changed, claims }: PlayerExchange): Promise<PlayerGrants> {
    const save = [...changed].flatMap((id): z.infer<typeof saveSchema> => (held.get(id) ? [[id, held.get(id)!]] : []))
    for (const [id, player] of save) this.players.set(id, player)
    if (save.length > 0) await this.append(`${JSON.stringify(save)}\n`)
    return { granted: claims.map(({ id }) => ({ id, player: this.players.get(id) ?? null })) }
  }

  private async append(line: string): Promise<void> {
    const room = this.room - line.length
    this.room = 0
    if (room < 0) return this.rewrite()
    await appendFile(this.file, line, { flush: true })
    this.room = room
  }

  private async rewrite(): Promise<void> {
    const lines = [Buffer.from(`${JSON.stringify({ format: FORMAT })}\n`)]
    for (const waiting = [...this.players]; waiting.length > 0; await pause())
      lines.push(Buffer.from(`${JSON.stringify(waiting.splice(-PLAYERS_TO_A_LINE))}\n`))
    const bytes = Buffer.concat(lines)
    await writeWhole(this.file, bytes, true)
    this.room = bytes.length + SLACK_BYTES
  }
}
