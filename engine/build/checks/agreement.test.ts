import { expect, test } from 'vitest'
import { Game } from '../../game/testing/game'
import { draw, Grid } from '../../nav/testing/grid'
import { boxAround, tilesOutwardFrom } from '../../world/coordinates'
import { seededRandom } from '../../world/random'
import { DrawnWorld } from './testing/drawn-world'

const TARGET = { x: 7, y: 4 }

test.each([
  ['talk to', 'farmer', 'Farmer', 1],
  ['talk to', 'farmer', 'Farmer', 2],
  ['pick up', 'sword', 'Sword', 1],
  ['pick up', 'sword', 'Sword', 2],
])(
  'on random ground, the check and the game agree whether one can %s a %s (%s), at size %i',
  async (verb, kind, name, side) => {
    const random = seededRandom(side)
    const outcomes = new Set<boolean>()
    for (let round = 0; round < 15; round++) {
      const drawing = draw(boxAround({ x: 4, y: 4 }, 4), (x, y) => {
        if (x === TARGET.x && y === TARGET.y) return 'F'
        if (x < 2 && y < 2) return x + y === 0 ? 'P' : '.'
        return random() < 0.36 / side ? '#~'[Math.floor(random() * 2)] : '.'
      })
      const [target, size] = [
        { kind, behaviour: 'idle' as const },
        { width: side, height: side },
      ]

      const ada = new Game(drawing, { marks: { F: target }, entityKinds: { player: size } }).join('ada')
      const { tiles } = new Grid(drawing)
      const played = [...tilesOutwardFrom(TARGET, 3)].some((tile) => {
        if (tiles.at(tile.x, tile.y) !== 0 || !ada.walkTo(tile).sees().includes(name)) return false
        return (verb === 'talk to' ? ada.talkTo(name) : ada.pickUp(name)).succeeded
      })

      const world = new DrawnWorld(drawing).set('spawns', 'F', target).set('entityKinds', 'player', size)
      const reported = (await world.problems()).some(({ check }) => check === 'unreachable')
      expect(reported, drawing).toBe(!played)
      outcomes.add(played)
    }
    expect(outcomes.size).toBe(2)
  },
)
