import { toast } from '@/app/ui/toasts'
import type { Peer } from '@/engine/draft/presence'
import type { Orbit } from '@/engine/world/orbit'
import type { Editor } from './editor'

/** Keeps my camera where someone else's is, until I move it myself. */
export class Following {
  private followed?: Peer
  /** Where this last put the camera. If it is anywhere else, I have moved it. */
  private placed?: Orbit

  constructor(private readonly editor: Editor) {}

  get peer(): Peer | undefined {
    return this.editor.peers.find(({ client }) => client === this.followed?.client)
  }

  jumpTo({ camera, user }: Peer): void {
    if (camera) this.editor.moveCamera(camera)
    else toast(`${user.name} has no view open.`)
  }

  start(peer: Peer): void {
    // Two cameras that each chase the other would never be steered.
    if (!peer.camera || peer.following === this.editor.session.draft.doc.clientID) return this.jumpTo(peer)
    this.followed = peer
    this.placed = this.editor.editPane.camera.orbit
    this.editor.show({ playing: false })
  }

  stop(): void {
    if (!this.followed) return
    this.followed = undefined
    this.editor.changed.emit()
  }

  /** Returns whether the camera is still on its way. */
  tick(seconds: number): boolean {
    const { followed, peer } = this
    const { camera } = this.editor.editPane
    if (followed && !peer) toast(`${followed.user.name} has left.`)
    if (!peer?.camera || camera.orbit !== this.placed || this.editor.shown.playing) return (this.stop(), false)
    const moving = camera.approach(peer.camera, seconds)
    this.placed = camera.orbit
    return moving
  }
}
