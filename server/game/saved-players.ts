import type { Studio } from '../../engine/client/studio'
import { savedPlayerSchema, type SavedPlayer } from '../../engine/game/play/players'
import { sameData } from '../../engine/world/same-data'
import { log } from '../log'

const SAVE_EVERY_MS = 3000

/** Someone who is in the game. */
export interface Playing {
  save(): SavedPlayer
  /** Whether their connection is still open. */
  readonly connected: boolean
  /** Takes them out of the game, because they have joined again from somewhere else. */
  evict(): void
}

/** One channel's players, kept in Postgres through the studio. While that is out of reach they wait here. */
export class SavedPlayers {
  readonly playing = new Map<string, Playing>()
  /** The newest state of everyone who has been here, which is never older than the studio's. */
  private readonly known = new Map<string, SavedPlayer>()
  private readonly unsaved = new Set<string>()
  private writes: Promise<void> = Promise.resolve()
  private timer?: NodeJS.Timeout
  private clearings = 0

  /** `path` is the channel's, under the studio's API. */
  constructor(
    private readonly studio: Studio,
    private readonly path: string,
  ) {}

  /** Whether nobody is playing, and nothing is left to save. */
  get idle(): boolean {
    return this.playing.size === 0 && this.unsaved.size === 0
  }

  /** Rejects if the studio cannot be asked: starting someone afresh would overwrite all that they had. */
  async load(id: string): Promise<void> {
    if (this.known.has(id)) return
    await this.writes
    const clearings = this.clearings
    const { player } = await this.studio.json<{ player: unknown }>(
      'GET',
      `${this.path}/players/${encodeURIComponent(id)}`,
    )
    if (player && !this.known.has(id) && clearings === this.clearings)
      this.known.set(id, savedPlayerSchema.parse(player))
  }

  /** After `load`. Whoever holds that id leaves first. */
  enter<P extends Playing>(id: string, join: (saved: SavedPlayer | undefined) => P): P {
    const holder = this.playing.get(id)
    if (holder) this.leave(id, holder)
    holder?.evict()
    const player = join(this.known.get(id))
    this.playing.set(id, player)
    this.saveSoon(SAVE_EVERY_MS)
    return player
  }

  leave(id: string, player: Playing): void {
    if (this.playing.get(id) !== player) return
    this.note(id, player.save())
    this.playing.delete(id)
    clearTimeout(this.timer)
    this.timer = undefined
    this.saveSoon(50)
  }

  /** Everyone is written together, so that what one player dropped and another picked up is never saved twice. */
  save(): Promise<void> {
    return this.inTurn(async () => {
      for (const [id, player] of this.playing) this.note(id, player.save())
      const players = [...this.unsaved].map((id) => ({ id, player: this.known.get(id)! }))
      if (players.length > 0) await this.studio.json('PUT', `${this.path}/players`, { players })
      for (const { id, player } of players) if (this.known.get(id) === player) this.unsaved.delete(id)
    })
  }

  /** Forgets everyone. Those who are playing are saved again as they now stand. */
  clear(): Promise<void> {
    this.clearings++
    this.known.clear()
    this.unsaved.clear()
    return this.inTurn(() => this.studio.json('DELETE', `${this.path}/players`))
  }

  private note(id: string, player: SavedPlayer): void {
    if (sameData(player, this.known.get(id))) return
    this.known.set(id, player)
    this.unsaved.add(id)
  }

  private inTurn(write: () => Promise<void>): Promise<void> {
    return (this.writes = this.writes
      .then(write)
      .catch((error: unknown) => log.warn({ err: error, channel: this.path }, 'Players could not be saved')))
  }

  private saveSoon(milliseconds: number): void {
    this.timer ??= setTimeout(async () => {
      this.timer = undefined
      await this.save()
      if (!this.idle) this.saveSoon(SAVE_EVERY_MS)
    }, milliseconds)
  }
}
