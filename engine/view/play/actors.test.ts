import { describe, expect, test } from 'vitest'
import { builtinModel } from '../../mesh/builtin'
import { boxesOverlap } from '../../world/coordinates'
import { TestScreen } from '../testing/test-screen'

const STILL = { behaviour: 'idle' } as const

function instanceOf({ frame }: TestScreen, model: string, part = 0): Float32Array {
  const meshes = builtinModel(model)!.parts.at(part)!.levels
  return frame.job.batches.find(({ mesh, material }) => meshes.some((each) => each === mesh) && !material.overlay)!
    .instances
}

/** Degrees anticlockwise from south. */
const facingOf = (instance: Float32Array) => Math.round((Math.atan2(instance[4], instance[0]) * 180) / Math.PI)

function untilThereIsA(screen: TestScreen, type: string): TestScreen {
  screen.ada.events.length = 0
  screen.game.until(() => screen.ada.events.some((event) => event.type === type))
  return screen
}

/** Ada has just begun a swing at the sheep to her east. */
function swingAtASheep(hitPoints: number, armour = 0): TestScreen {
  const screen = new TestScreen('Ps', {
    marks: { s: { ...STILL, hitPoints, armour } },
    entityKinds: { player: { equipment: ['sword'] } },
  })
  void screen.ada.client.attack(screen.ada.find('Sheep').id)
  return untilThereIsA(screen, 'swung')
}

describe('figures', () => {
  test('a large one stands in the middle of its box', () => {
    const screen = new TestScreen(
      `
      .....
      .....
      P.T..`,
      { marks: { T: STILL } },
    )
    expect(screen.placesOf('troll')).toEqual([[3.5, 1.5, 0]])
  })

  test('even a short teleport is a jump', () => {
    const screen = new TestScreen('P.....')
    screen.game.host.apply({ type: 'teleport', player: screen.ada.self.id, to: { x: 2, y: 0 } })
    screen.game.tick()
    expect(screen.draw().placesOf('player')).toEqual([[2.5, 0.5, 0]])
  })

  test('a long stride in a sped-up game is no jump', () => {
    const screen = new TestScreen('P.........')
    screen.click({ x: 9.5, y: 0.5 }).game.host.tick(16)
    const [[x]] = screen.draw(0.1).placesOf('player')
    expect(x).toBeCloseTo((screen.ada.position.x + 1) / 2)
  })

  test('two on one tile stand apart, and one that is left alone goes back to its middle', () => {
    const screen = new TestScreen('P..')
    const ben = screen.game.join('Ben', { at: { x: 0, y: 0 } })
    expect(
      screen
        .draw(3)
        .placesOf('player')
        .map(([x]) => x),
    ).toEqual([expect.closeTo(0.8), expect.closeTo(0.2)])
    ben.seat.leave()
    expect(screen.watch(3).placesOf('player')).toEqual([[expect.closeTo(0.5), 0.5, 0]])
  })

  test('items on one tile can each be clicked', () => {
    const screen = new TestScreen('P...', { entityKinds: { player: { equipment: ['helmet', 'breastplate'] } } })
    screen.ada.takeOff('head').drop('helmet').takeOff('body').drop('breastplate').walkTo({ x: 3, y: 0 })
    screen.watch(2)
    const firsts = ['helmet', 'breastplate'].map((model) => {
      const [[x, y]] = screen.placesOf(model)
      return screen.click({ x, y }, 'right').menu![0]
    })
    expect(firsts).toEqual(['Pick up Helmet', 'Pick up Breastplate'])
  })

  test('the two in a talk face each other', () => {
    const screen = new TestScreen('Pf', { marks: { f: STILL } })
    screen.ada.talkTo('Farmer')
    screen.draw(1)
    expect(['player', 'farmer'].map((model) => facingOf(instanceOf(screen, model)))).toEqual([90, -90])
  })
})

describe('a fight', () => {
  test('the attacker turns, and the sword in her hand goes up and comes down', () => {
    const screen = swingAtASheep(50)
    const heights = [0.01, 0.12, 0.47].map((seconds) => screen.draw(seconds).placesOf('sword')[0][2])
    expect(heights[1]).toBeGreaterThan(Math.max(heights[0], heights[2]) + 0.25)
    expect(facingOf(instanceOf(screen, 'player'))).toBe(90)
  })

  test('the number, the flash and the loss from the bar wait for the blow to land', () => {
    const screen = swingAtASheep(50)
    const shown = () => [screen.texts('harm'), instanceOf(screen, 'sheep')[12] > 1, screen.labels('plate')[1].health]
    const left = screen.ada.find('Sheep').hitPoints
    screen.draw(0.1)
    expect(shown()).toEqual([[], false, 1])
    screen.draw(0.2)
    expect(shown()).toEqual([[`${50 - left}`], true, left / 50])
    expect(screen.draw(1.2).draw().texts('harm')).toEqual([])
  })

  test('a blow that does nothing is a block', () => {
    expect(swingAtASheep(50, 100_000).draw(0.3).texts('block')).toEqual(['0'])
  })

  test('a corpse lies still, fades when it is taken away, and is gone', () => {
    const screen = swingAtASheep(1)
    const [frame, opacity] = [16, 15]
    const lying = instanceOf(screen.draw(2), 'sheep')[frame]
    expect(lying).toBeGreaterThan(40)
    expect(instanceOf(screen.draw(0.33), 'sheep')[frame]).toBe(lying)
    screen.game.wait(11)
    expect(instanceOf(screen.draw(0.6), 'sheep')[opacity]).toBeCloseTo(0.5)
    expect(screen.draw(1).placesOf('sheep')).toEqual([])
  })

  test('a watchtower’s shooter turns and looses an arrow, and the tower stands still', () => {
    const screen = new TestScreen(
      `
      ...........P
      W.........w.`,
      { marks: { W: { kind: 'watchtower' }, w: { ...STILL, hitPoints: 99, speed: 0.1 } } },
    )
    untilThereIsA(screen, 'shot')
    const [first, second] = [0.3, 0.15].map((seconds) => screen.draw(seconds).placesOf('arrow')[0])
    expect(second[0] - first[0]).toBeCloseTo(4.5, 1)
    expect(second[2]).toBeLessThan(first[2])
    expect([0, -1].map((part) => facingOf(instanceOf(screen, 'watchtower', part)))).toEqual([87, 0])
    expect(screen.draw(0.2).placesOf('arrow')).toEqual([])
  })
})

describe('overhead', () => {
  test('those who are near or talk are named, and others only under the pointer', () => {
    const screen = new TestScreen('d.......P.s....f', { marks: { d: STILL, s: STILL, f: STILL } })
    expect(screen.labels('plate')).toMatchObject([
      { text: 'Ada' },
      { text: 'Farmer', talks: true },
      { text: 'Sheep', talks: false },
    ])
    expect(screen.pointer('move', screen.pixelOf('Deer')).draw().texts('plate')).toContain('Deer')
  })

  test('a pile is named with its count', () => {
    const screen = new TestScreen('P...')
    screen.game.join('Ben', { at: { x: 3, y: 0 }, saved: { inventory: [['coins', 12]] } }).drop('coins')
    expect(screen.draw(1).texts('plate')).toContain('Coins × 12')
  })

  test('what is said shows as it was typed, for a while', () => {
    const screen = new TestScreen('P')
    screen.ada.say('<b>Hello</b>')
    expect(screen.draw(1).texts('speech')).toEqual(['<b>Hello</b>'])
    expect(screen.draw(9).draw().texts('speech')).toEqual([])
  })

  test('no two labels overlap in a crowd that is all talking', () => {
    const screen = new TestScreen('.P..')
    for (let index = 0; index < 20; index++)
      screen.game.join(`Player ${index}`, { at: { x: index % 4, y: 0 } }).say('Hello there')
    const boxes = screen
      .draw(1)
      .frame.labels.map(({ text, x, y }) => ({ x: x - text.length * 3, y: y - 16, width: text.length * 6, height: 16 }))
    expect(boxes.length).toBeGreaterThan(6)
    expect(boxes.filter((box) => boxes.some((other) => other !== box && boxesOverlap(box, other)))).toEqual([])
  })
})
