import { expect, test } from 'vitest'
import { GameClient } from '../game/client'
import { Game } from '../game/testing/game'
import { builtinModel } from '../mesh/builtin'
import { boundsOf, chunksOfEveryLevel } from '../world/testing/snapshots'
import { GameView } from './game-view'
import type { PointerButton } from './input'
import { PANE, placesOf, viewOf } from './testing/test-pane'
import { TestTerrain } from './testing/test-terrain'

const BOUNDS = boundsOf(7, 4)
const height = (x: number): number => 20 + x / 2
const hillside = () => viewOf(new TestTerrain(BOUNDS, height).loadNow(chunksOfEveryLevel(BOUNDS)))

function play() {
  const player = new Game(`
    .......
    ...#...
    .P.#...
    .......`).join('ada')
  const view = new GameView(hillside(), player.client)
  const frame = view.tick(1, PANE)!
  const click = (button: PointerButton, x: number, y: number): void => {
    const pixel = view.scene.viewpoint.project([x, y, height(x)])!
    view.pushInput({ type: 'down', button, ...pixel, shift: false, ctrl: false, alt: false })
  }
  return { player, view, frame, click }
}

test('a click on a slope walks the player to that tile, and the figure follows', () => {
  const { player, view, click } = play()
  click('left', 5.9, 2.1)
  player.finish()
  const { job } = view.tick(5, PANE)!
  const meshes = builtinModel('player')!.parts[0].levels
  // Once solid, and once more for wherever something hides it.
  for (const overlay of [undefined, 'where-hidden']) {
    const batches = job.batches.filter(({ material }) => material.overlay === overlay)
    expect(placesOf({ ...job, batches }, meshes)).toEqual([[5.5, 2.5, height(5.5)]])
  }
})

test.each([
  ['with the right button', 'right', 5],
  ['beside the world', 'left', 9],
] as const)('a click %s starts no walk', (_, button, x) => {
  const { player, click } = play()
  click(button, x, 2)
  expect(player.client.intent).toBeUndefined()
})

test('a player’s name is shown over their head', () => {
  const { labels } = play().frame
  expect(labels).toMatchObject([{ text: 'ada', x: expect.closeTo(PANE.width / 2) }])
  expect(labels[0].y).toBeLessThan(PANE.height / 2)
})

test('until the player is in the world there is no picture, and a click sends nothing', () => {
  const sent: Uint8Array[] = []
  const view = new GameView(hillside(), new GameClient((bytes) => sent.push(bytes)))
  expect(view.tick(1, PANE)).toBeUndefined()
  view.pushInput({ type: 'down', button: 'left', x: 400, y: 250, shift: false, ctrl: false, alt: false })
  expect(sent).toEqual([])
})
