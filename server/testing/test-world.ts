import { expect, onTestFinished } from 'vitest'
import { joinGame, openDraft, type ScriptDraft, type ScriptPlayer } from 'worldloom/client'
import NodeWebSocket from 'ws'
import { DraftSession } from '../../engine/client/draft-session'
import { MemoryDraftStore, type DraftStore } from '../../engine/client/draft-store'
import { scriptDraft } from '../../engine/script/script-draft'
import { Studio } from '../../engine/client/studio'
import type { Role } from '../../engine/world/roles'
import { headersFor, type Credentials, type TestStudio } from './studio'

export function socketSignedWith(credentials: Credentials): typeof WebSocket {
  class SignedSocket extends NodeWebSocket {
    constructor(address: string, protocols?: string[]) {
      super(address, protocols, { headers: headersFor(credentials) })
    }
  }
  return SignedSocket as unknown as typeof WebSocket
}

/** A draft as scripts see it, and the session under it. */
export type Tab = ScriptDraft & { session: DraftSession }

/** A world on a running studio. Whatever a test opens on it is closed when that test ends. */
export class TestWorld {
  constructor(
    readonly studio: TestStudio,
    readonly id: string,
  ) {}

  static async create(studio: TestStudio, options: object = {}): Promise<TestWorld> {
    const world = { name: 'Vale', width: 128, height: 128, template: 'flat', ...options }
    const answer = await studio.api('POST', '/worlds', world)
    expect(answer).toMatchObject({ status: 201 })
    return new TestWorld(studio, answer.body.id)
  }

  /** `path` is under the world's. */
  readonly api: TestStudio['api'] = (method, path, ...rest) =>
    this.studio.api(method, `/worlds/${this.id}${path}`, ...rest)

  async token(role: Role, name: string = role): Promise<string> {
    return (await this.api('POST', '/tokens', { name, role })).body.token
  }

  async openDraft(token = this.studio.token, branch?: string): ReturnType<typeof openDraft> {
    const draft = await openDraft({ url: this.studio.url, token, world: this.id, branch })
    onTestFinished(() => (draft.disconnect(), draft.close()))
    return draft
  }

  async openTab(store: DraftStore = new MemoryDraftStore(), token = this.studio.token): Promise<Tab> {
    const studio = new Studio(this.studio.url, token)
    const session = await DraftSession.open({ studio, draft: this.id, store, WebSocket: socketSignedWith(token) })
    onTestFinished(() => session.close())
    await session.synced()
    return Object.assign(scriptDraft(session), { session })
  }

  /** As a newcomer finds it. */
  async heightAt({ x, y }: { x: number; y: number }): Promise<number> {
    return (await this.openDraft()).terrain.heightAt(x, y)
  }

  async join(name: string, channel = 'live'): Promise<ScriptPlayer> {
    const token = await this.token('reviewer', name)
    const player = await joinGame({ url: this.studio.url, token, world: this.id, channel })
    onTestFinished(() => player.close())
    return player
  }

  /** An undo on the server bakes before it finds that there is nothing to undo. */
  async bake(status = 409): Promise<void> {
    expect(await this.api('POST', '/terrain/steps/none/undo')).toMatchObject({ status })
  }

  async publish(channel?: string): Promise<{ version: number; hash: string }> {
    const answer = await this.api('POST', '/releases', { notes: 'Notes', channel })
    expect(answer).toMatchObject({ status: 201 })
    return answer.body
  }
}
