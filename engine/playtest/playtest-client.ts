import type { GameClient } from '../game/client'
import { FormatError } from '../world/binary'
import { Signal } from '../world/signal'
import type { Control } from './controls'
import { parseNews, type News, type Report } from './news'

interface Download {
  promise: Promise<Uint8Array<ArrayBuffer>>
  resolve(bytes: Uint8Array<ArrayBuffer>): void
  reject(error: Error): void
  bytes?: Uint8Array<ArrayBuffer>
}

/** A player's end of a playtest's or a replay's controls. */
export class PlaytestClient {
  /** With the parts that have changed. */
  readonly changed = new Signal<Report>()
  report: Report = {}
  private download?: Download

  constructor(private readonly game: GameClient) {
    game.playtestNews.listen((json) => this.hear(parseNews(json)))
    this.send({ type: 'report' })
  }

  send(control: Control): void {
    this.game.send({ type: 'playtest', json: JSON.stringify(control) })
  }

  /** Asks to be as one was in another playtest, or before a connection was lost. */
  carryOver(self: Report['self']): void {
    if (self?.invulnerable) this.send({ type: 'invulnerable', on: true })
    if (self?.playingAs) this.send({ type: 'playAs', kind: self.playingAs })
  }

  /** The file of all that has happened since the start or the last reset. */
  fetchRecording(): Promise<Uint8Array<ArrayBuffer>> {
    if (!this.download) {
      const ends = {} as Pick<Download, 'resolve' | 'reject'>
      const promise: Download['promise'] = new Promise((resolve, reject) => Object.assign(ends, { resolve, reject }))
      this.download = { promise, ...ends }
    }
    const { promise, bytes } = this.download
    // Asked again if nothing has come, since a request over the rate limit is dropped.
    if (!bytes) this.send({ type: 'sendRecording' })
    return promise
  }

  /** The transport has closed. */
  disconnected(): void {
    this.download?.reject(new Error('The playtest was lost before its recording had arrived.'))
    this.download = undefined
  }

  private hear(news: News | undefined): void {
    if (news?.type === 'forget') this.game.log = []
    else if (news?.type === 'recording') this.takePiece(news)
    else if (news) {
      this.report = { ...this.report, ...news.report }
      this.changed.emit(news.report)
    }
  }

  private takePiece({ from, length, piece }: Extract<News, { type: 'recording' }>): void {
    const { download } = this
    if (download && from === 0) download.bytes = new Uint8Array(length)
    if (!download?.bytes) return
    const bytes = Uint8Array.from(atob(piece), (letter) => letter.charCodeAt(0))
    if (from + bytes.length > download.bytes.length)
      throw new FormatError('A piece of the recording lies past its end.')
    download.bytes.set(bytes, from)
    if (from + bytes.length < length) return
    this.download = undefined
    download.resolve(download.bytes)
  }
}
