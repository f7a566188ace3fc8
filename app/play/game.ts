import { studio } from '@/app/data/studio'
import { Stage } from '@/app/stage/stage'
import { PublishedWorld } from '@/engine/build/published-world'
import { Backoff } from '@/engine/client/backoff'
import { GameSession } from '@/engine/client/game-session'
import { publicPath, type GameRef } from '@/engine/client/guest'
import { Studio } from '@/engine/client/studio'
import { GameView } from '@/engine/view/game-view'
import { WorldView } from '@/engine/view/world-view'

export interface Game {
  session: GameSession
  stage: Stage
  view: GameView
  close(): void
}

/** Joins a channel's game, and draws it from the client part of whichever release the server is running. */
export async function openGame(ref: GameRef, pass?: string): Promise<Game> {
  const asker = pass ? { studio: new Studio(location.origin, pass), guest: true } : { studio }
  const session = await GameSession.join({ ...asker, ...ref, WebSocket })
  try {
    const { client } = session
    const readBlob = pass ? studio.blobsUnder(publicPath(ref)) : studio.blobsOf(ref.world)
    let shown = client.release!.clientPart
    const world = await PublishedWorld.open(shown, readBlob)
    const backoff = new Backoff()
    const load = (): void =>
      void world.moveTo(shown).then(
        () => backoff.succeeded(),
        () => backoff.schedule(load),
      )
    const followRelease = (): void => {
      if (client.release!.clientPart === shown) return
      shown = client.release!.clientPart
      load()
    }
    client.changed.listen(followRelease)
    followRelease()

    const view = new WorldView(world, readBlob)
    const game = new GameView(view, client)
    const stage = new Stage(
      view,
      {
        input: (input) => game.pushInput(input),
        frame(seconds, size) {
          const frame = game.tick(seconds, size)
          return {
            panes: frame ? [{ ...frame, area: { x: 0, y: 0, ...size } }] : [],
            animating: true,
            complete: game.scene.complete,
          }
        },
      },
      'The game',
    )
    return {
      session,
      stage,
      view: game,
      close() {
        backoff.cancel()
        stage.close()
        void session.close()
      },
    }
  } catch (error) {
    void session.close()
    throw error
  }
}
