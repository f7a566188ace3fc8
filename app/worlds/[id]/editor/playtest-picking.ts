import type { GameClient } from '@/engine/game/client'
import type { SceneProbe } from '@/engine/view/scene'
import type { Point } from '@/engine/world/coordinates'
import { centreOf, distance } from '@/engine/world/polygon'
import type { Editor } from './editor'
import type { EditorPane } from './panes'

const REACH_PIXELS = 56

export const PICKING_CAPTIONS = { teleport: 'Click to teleport here', inspect: 'Click a creature to inspect it' }

/** By where its body is on screen, since the ground that is behind it may be tiles away. */
function creatureAt(scene: SceneProbe, client: GameClient, pixel: Point): number | undefined {
  const near = [...client.entities.values()].flatMap((entity) => {
    const { x, y } = centreOf(entity)
    const body =
      entity.sort === 'creature' && scene.viewpoint.project([x, y, scene.surfaceHeight(x, y) + entity.width * 0.7])
    return body && distance(body, pixel) < REACH_PIXELS ? { id: entity.id, away: distance(body, pixel) } : []
  })
  return near.sort((a, b) => a.away - b.away)[0]?.id
}

/** Teleports to, or inspects, what is at a pixel of any pane. A click on the sky leaves the choice open. */
export function pickForPlaytest({ playtests, playtest }: Editor, pane: EditorPane, pixel: Point): void {
  const { probe } = pane
  const [x, y] = probe.pickGround(probe.viewpoint.rayThrough(pixel.x, pixel.y)) ?? []
  const place = x === undefined || y === undefined ? undefined : { x, y }
  if (playtests.picking === 'teleport') return place && playtests.teleport(place)
  const what = (pane === playtest?.pane && creatureAt(probe, playtest.client, pixel)) || place
  if (what) playtests.inspect(what)
}
