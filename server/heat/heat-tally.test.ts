import { expect, test } from 'vitest'
import { Game } from '../../engine/game/testing/game'
import type { HeatReport } from './heat-store'
import { HeatTally } from './heat-tally'

test('counts that could not be sent go with the next, once, and one who has left is not followed', async () => {
  const [game, tally] = [new Game('P...'), new HeatTally()]
  const { entities } = game.host.simulation.state
  const ada = game.join('Ada')
  const entity = entities.get(ada.self.id)!
  tally.follow(entity)
  const stepTo = (x: number) => (ada.walkTo({ x, y: 0 }), tally.count(7, entities))
  for (const x of [1, 2, 2]) stepTo(x)
  await expect(tally.flush(() => Promise.reject(new Error('Down')))).rejects.toThrow('Down')
  stepTo(1)
  game.host.apply({ type: 'leave', player: entity.id })
  entity.x = 3
  tally.count(7, entities)

  const sent: HeatReport[] = []
  for (let flush = 0; flush < 2; flush++) await tally.flush(async (report) => sent.push(report))
  expect(sent).toMatchObject([{ version: 7, kind: 'walks', chunks: [{ tiles: [[1, 2], [2, 1]] }] }]) // prettier-ignore
})
