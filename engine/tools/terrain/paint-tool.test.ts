import { expect, test } from 'vitest'
import { draw, drawn, Grid } from '../../nav/testing/grid'
import { BUILTIN_GROUNDS } from '../../world/builtin-grounds'
import { flatLandscape } from '../../world/landscape/flat'
import { tileValue } from '../../world/terrain'
import { boundsOf, landscapeOf } from '../../world/testing/snapshots'
import { TestEditor } from '../testing/test-editor'

/** Level up to x = 3, then 45° up to x = 6, then level at 3 m. */
const BANK = landscapeOf(boundsOf(9, 1), (x) => Math.min(3, Math.max(0, x - 3)))

/** A world of grass and `r`ock, with a chunk's corner at its column 4 and row 2. */
async function rocky(drawing: string) {
  const grid = new Grid(drawing)
  const bounds = { ...grid.bounds, x: 60, y: 62 }
  const rocks = grid.all('r')
  const ground = (x: number, y: number) =>
    rocks.some((rock) => rock.x === x - 60 && rock.y === y - 62) ? BUILTIN_GROUNDS.rock.code : 0
  const editor = await TestEditor.open({ ...landscapeOf(bounds, () => 0), ground })
  const picture = () => draw(bounds, (x, y) => editor.me.groundAt({ x, y })[0].replace('g', '.'))
  return { editor, picture }
}

test('a rectangle covers the tiles from the press to the release, up to the world’s edge', async () => {
  const { editor, picture } = await rocky(`
    .......
    ....r..
    .......
    .......`)
  editor.use('paint', { paintMode: 'rectangle' }).press(62.9, 63.1).dragTo(67, 66)
  expect(editor.workbench.preview.caption).toBe('5 × 3')
  editor.dragOffTheWorld().release()
  expect(picture()).toBe(
    drawn(`
      ..ddddd
      ..ddddd
      ..ddddd
      .......`),
  )
})

test('a fill crosses chunks, and leaks through no diagonal', async () => {
  const { editor, picture } = await rocky(`
    ..rrrr..
    .r....r.
    .r.rr.r.
    ..r..r..`)
  editor.use('paint', { paintMode: 'fill' }).click(62.5, 63.5)
  expect(picture()).toBe(
    drawn(`
      ..rrrr..
      .rddddr.
      .rdrrdr.
      ..r..r..`),
  )
  expect(editor.notices).toEqual([])
})

test('a fill stops at what another author painted while the button was down', async () => {
  const { editor, picture } = await rocky('.......')
  editor.use('paint', { paintMode: 'fill' }).press(60.5, 62.5)
  editor.other.paint({ x: 65.5, y: 62.5, radius: 0.5 }, 'sand')
  editor.sync().release()
  expect(picture()).toBe('ddddds.')
})

test.each([
  [512, []],
  [513, [expect.stringContaining('512 × 512 tiles at most')]],
])('a fill of a world %i tiles wide covers 512, and says if that is not all', async (width, notices) => {
  const editor = (await TestEditor.open(flatLandscape(boundsOf(width, 1))))
    .use('paint', { paintMode: 'fill' })
    .click(3, 0)
  expect(editor.drawPaint(boundsOf(width, 1))).toBe('#'.repeat(512).padEnd(width, '.'))
  expect(editor.notices).toEqual(notices)
})

test('a rectangle stops growing at 512 tiles, and says so', async () => {
  const editor = await TestEditor.open(flatLandscape(boundsOf(600, 1)))
  editor.use('paint', { paintMode: 'rectangle' }).press(599, 0).dragTo(0, 0)
  expect(editor.workbench.preview.caption).toBe('512 × 1 (512 a side at most)')
  expect(editor.release().drawPaint(boundsOf(600, 1))).toBe('#'.repeat(512).padStart(600, '.'))
})

test.each(['brush', 'rectangle', 'fill'] as const)('a limit of slope holds in %s mode', async (paintMode) => {
  const editor = (await TestEditor.open(BANK)).use('paint', { paintMode, limitSlope: true, slopeFrom: 40, slopeTo: 50 })
  expect(editor.press(0, 0).dragTo(5.5, 0.5).release().drawPaint(BANK.bounds)).toBe('...###...')
})

test('a limit of height holds, whichever way round it is given', async () => {
  const editor = (await TestEditor.open(BANK)).use('paint', { limitHeight: true, heightFrom: 2, heightTo: -1 })
  expect(editor.click(4, 0.5).drawPaint(BANK.bounds)).toBe('#####....')
})

test('a fill that starts outside its limits says so', async () => {
  const editor = (await TestEditor.open(BANK)).use('paint', { paintMode: 'fill', limitSlope: true }).click(0, 0)
  expect(editor.notices).toEqual([expect.stringContaining('outside the limits')])
})

test('painting with a ground that another author deleted says so', async () => {
  const editor = await TestEditor.open(BANK)
  editor.other.change([{ op: 'remove', collection: 'grounds', id: 'dirt' }])
  expect(editor.sync().use('paint').click(1, 0).notices).toEqual([expect.stringContaining('no ground “dirt”')])
})

test.each([
  ['paint', { ctrl: true }],
  ['eyedropper', {}],
] as const)('the %s tool names and takes the ground under it, and leaves paint in hand', async (tool, keys) => {
  const { editor } = await rocky('..r')
  expect(editor.use(tool).hover(63, 63, keys).workbench.preview.caption).toBe('Rock')
  const { workbench } = editor.click(63, 63, keys)
  expect([workbench.options.ground, workbench.toolName, editor.me.outbox]).toEqual(['rock', 'paint', []])
})

test('a cancelled eyedropper takes nothing', async () => {
  const { editor } = await rocky('..r')
  expect(editor.use('eyedropper').press(62, 62).cancel().release().workbench.options.ground).toBe('dirt')
})

const drawPermissions = ({ me }: TestEditor) =>
  draw(BANK.bounds, (x, y) => '.o~#'[tileValue(me.draft.terrain, 'permissions', x, y)!])

test('each permission can be painted, and leaves the ground as it is', async () => {
  const editor = await TestEditor.open(BANK)
  editor.use('permissions', { radius: 1, permission: 'open' }).click(1.5, 0.5)
  editor.use('permissions', { permission: 'fly-only' }).click(3.5, 0.5)
  editor.use('permissions', { permission: 'blocked', permissionMode: 'rectangle' }).press(6, 0).dragTo(7, 0).release()
  expect([drawPermissions(editor), editor.drawPaint(BANK.bounds)]).toEqual(['oo~~~.##.', '.........'])
})

test.each(['brush', 'rectangle'] as const)(
  'Ctrl and Erase both clear permissions in %s mode',
  async (permissionMode) => {
    const editor = (await TestEditor.open(BANK)).use('permissions').click(4.5, 0.5)
    editor.use('permissions', { permissionMode, radius: 0.5 }).click(1.5, 0.5, { ctrl: true })
    expect(drawPermissions(editor.use('permissions', { permission: 'erase' }).click(7.5, 0.5))).toBe('#.#####.#')
  },
)
