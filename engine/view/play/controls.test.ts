import { describe, expect, test, vi } from 'vitest'
import { TestScreen } from '../testing/test-screen'

const STILL = { behaviour: 'idle' } as const
const meadow = () =>
  new TestScreen(
    `
    .w.....f.
    .........
    ....P....
    .........
    .s....i.g`,
    { marks: { w: STILL, f: STILL, s: STILL, g: STILL } },
  )

describe.each(['left', 'finger'] as const)('with the %s', (button) => {
  test.each([
    ['Wolf', 'attack'],
    ['Farmer', 'talk'],
    ['Stick', 'pickUp'],
    ['Sheep', 'walk'],
    ['Guard', 'walk'],
  ])('a click on the %s is an order to %s', (name, type) => {
    expect(meadow().click(name, button).ada.client.intent).toMatchObject({ type })
  })
})

describe('the mouse', () => {
  test('hits a stick that it has just missed', () => {
    const screen = meadow()
    const { x, y } = screen.pixelOf('Stick')
    expect(screen.pointer('down', { x: x + 14, y }).ada.client.intent).toMatchObject({ type: 'pickUp' })
  })

  test('has its action named beside it, until it leaves', () => {
    const screen = meadow()
    expect(screen.pointer('move', screen.pixelOf('Wolf')).draw().texts('action')).toEqual(['Attack Wolf'])
    screen.view.pushInput({ type: 'leave' })
    expect(screen.draw().texts('action')).toEqual([])
  })

  test('goes through a corpse to its loot', () => {
    const screen = meadow()
    screen.ada.attack('Wolf')
    expect(screen.watch(2).click('Wolf pelt', 'right').menu![0]).toBe('Pick up Wolf pelt')
  })
})

describe('the menu', () => {
  test.each([
    ['Wolf', ['Attack Wolf', 'Walk here', 'Examine Wolf']],
    ['Sheep', ['Walk here', 'Attack Sheep', 'Examine Sheep']],
    ['Farmer', ['Talk to Farmer', 'Walk here']],
    ['Guard', ['Walk here', 'Examine Guard']],
  ])('of the %s is %j', (name, menu) => {
    const screen = meadow().click(name, 'right')
    expect([screen.menu, screen.ada.client.intent]).toEqual([menu, undefined])
  })

  test('examines an item into the log', () => {
    const screen = meadow().click('Stick', 'right')
    screen.menus[0].at(-1)!.run()
    expect(screen.ada.heard).toEqual(['Stick: Better than bare hands.'])
  })

  test('is opened by a long press, whose end is then no tap', () => {
    const screen = meadow()
    for (const type of ['down', 'hold', 'up'] as const) screen.pointer(type, screen.pixelOf('Wolf'), 'finger')
    expect([screen.menu![0], screen.ada.client.intent]).toEqual(['Attack Wolf', undefined])
  })
})

describe('the camera', () => {
  test.each(['right', 'middle', 'finger'] as const)('is turned by a %s drag, which does nothing else', (button) => {
    const screen = meadow()
    const turned = vi.fn()
    screen.view.turned.listen(turned)
    screen.pointer('down', { x: 400, y: 250 }, button).pointer('move', { x: 300, y: 250 }, button)
    screen.pointer('up', { x: 300, y: 250 }, button).draw()
    expect([screen.view.yaw, screen.menu, screen.ada.client.intent]).toEqual([30, undefined, undefined])
    expect(turned).toHaveBeenCalledOnce()
  })

  test('is brought nearer by a pinch', () => {
    const screen = meadow()
    const before = screen.view.scene.viewpoint.orbit.distance
    const keys = { shift: false, ctrl: false, alt: false }
    screen.view.pushInput({ type: 'pinch', x: 0, y: 0, deltaX: 0, deltaY: 0, spread: 2, ...keys })
    expect(screen.draw().view.scene.viewpoint.orbit.distance).toBe(before / 2)
  })

  test('swings to the north by the short way', () => {
    const screen = new TestScreen('P', { yaw: 300 })
    screen.view.faceNorth()
    expect(screen.draw().view.yaw).toBeGreaterThan(300)
    expect(screen.draw(1).view.yaw).toBe(0)
  })
})

describe('the keys', () => {
  const FIELD = `
    .....
    .....
    ..P..
    .....
    .....`

  test.each([
    [['KeyW'], 0, 2, 4],
    [['KeyW'], 90, 0, 2],
    [['KeyD'], 100, 2, 4],
    [['KeyS'], 40, 4, 0],
    [['KeyW', 'KeyS'], 0, 2, 3],
  ])('%j, with the camera at %s°, walk to %s, %s', (codes, yaw, x, y) => {
    const screen = new TestScreen(FIELD, { yaw })
    for (const code of codes) screen.key(code)
    expect(screen.watch(2).ada.position).toEqual({ x, y })
  })

  test('a tap between two ticks takes one step', () => {
    expect(new TestScreen(FIELD).key('KeyD').key('KeyD', false).watch(2).ada.position).toEqual({ x: 3, y: 2 })
  })

  test('stop at a wall, and do not go round it', () => {
    const screen = new TestScreen(`
      .....
      .###.
      .....
      ..P..`)
    expect(screen.key('KeyW').watch(4).ada.trail).toEqual([{ x: 2, y: 0 }, { x: 2, y: 1 }]) // prettier-ignore
  })

  test('slide along a wall that is met aslant', () => {
    const screen = new TestScreen(`
      #....
      ####.
      P....`)
    expect(screen.key('KeyW').key('KeyD').watch(4).ada.position).toEqual({ x: 4, y: 2 })
  })

  test('stop when the pane loses the keyboard, with no frame drawn', () => {
    const screen = new TestScreen('P.........').key('KeyD').watch(0.3)
    screen.view.pushInput({ type: 'blur' })
    expect(screen.ada.wait(3).position).toEqual({ x: 2, y: 0 })
  })

  test('stay within the host’s limit, however they are drummed', () => {
    const screen = new TestScreen(FIELD)
    const send = vi.spyOn(screen.ada.client, 'send')
    for (let frame = 0; frame < 100; frame++) screen.key(frame % 4 < 2 ? 'KeyW' : 'KeyA', frame % 2 === 0).draw(0.02)
    expect(send.mock.calls.length).toBeGreaterThan(4)
    expect(send.mock.calls.length).toBeLessThanOrEqual(17)
  })

  test('are not the game’s with Ctrl', () => {
    const screen = new TestScreen(FIELD)
    expect(screen.view.pushInput({ type: 'key', code: 'KeyD', down: true, ctrl: true })).toBe(false)
    expect(screen.watch(1).ada.trail).toHaveLength(1)
  })

  test.each(['Space', 'KeyE'])('%s does the obvious thing to the nearest that has one', (code) => {
    const screen = new TestScreen('Ps.i...f', { marks: { s: STILL, f: STILL } })
    expect(screen.key(code).watch(2).ada.inventory).toEqual({ stick: 1 })
  })

  test('an order outlasts a key that is still held', () => {
    const screen = new TestScreen('i......P......').key('KeyD').watch(0.2).key('KeyE').watch(0.7).key('KeyD', false)
    expect(screen.watch(3).ada.inventory).toEqual({ stick: 1 })
  })
})
