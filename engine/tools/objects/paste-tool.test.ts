import { expect, test } from 'vitest'
import { draw, drawn, drawTiles } from '../../nav/testing/grid'
import { BUILTIN_GROUNDS } from '../../world/builtin-grounds'
import { boundsOf, landscapeOf } from '../../world/testing/snapshots'
import { TestEditor } from '../testing/test-editor'
import { clipboardSchema } from './clipboard'
import { addLockedLayer, put, remove, routeUp, standing, tilesIn } from './testing/scene'

const mark = (editor: TestEditor, x: number, y: number, width: number, height: number) =>
  editor
    .use('region')
    .press(x + 0.5, y + 0.5)
    .dragTo(x + width - 0.5, y + height - 0.5)
    .release()
const selected = ({ workbench }: TestEditor) => workbench.selection.objects.map((ref) => workbench.draft.valueOf(ref))

/** As the browser's storage would carry it. */
async function inAnotherWorld(from: TestEditor): Promise<TestEditor> {
  const editor = await TestEditor.open()
  editor.workbench.clipboard = clipboardSchema.parse(JSON.parse(JSON.stringify(from.workbench.clipboard)))
  return editor
}

test('a click lands what the ghosts showed, selects it and returns to the move tool', async () => {
  const editor = await TestEditor.open()
  editor.select(editor.scenery(10, 10), editor.scenery(12, 10, { kind: 'pine', scale: 2 })).run('copy')
  const shown = [{ kind: 'oak', x: 64, y: 63, rotation: 90 }, { kind: 'pine', x: 64, y: 65, scale: 2 }] // prettier-ignore
  expect(editor.run('paste').run('turnLeft').hover(64.2, 64.7).workbench.preview.ghosts).toMatchObject(shown)
  expect(selected(editor.click(64.2, 64.7))).toMatchObject(shown)
  expect(editor.workbench.toolName).toBe('move')
})

test('Shift+click keeps pasting', async () => {
  const editor = await TestEditor.open()
  editor.select(editor.scenery(10, 10)).run('cut').run('paste').click(20, 20, { shift: true }).click(30, 20)
  expect(standing(editor.me)).toEqual(['oak 20,20 0°', 'oak 30,20 0°'])
})

test('a follower is copied with its leader, and follows the copy', async () => {
  const editor = await TestEditor.open()
  const house = editor.scenery(20, 20, { kind: 'cottage', rotation: 90 })
  editor.scenery(1, 0, { kind: 'desk', parent: house.id })
  editor.select(house).run('copy').run('paste').click(50, 20)
  editor.me.update(editor.workbench.selection.leaders[0].id, { x: 60 })
  expect(standing(editor.me)).toEqual(['cottage 20,20 90°', 'cottage 60,20 90°', 'desk 20,21 90°', 'desk 60,21 90°'])
})

test('areas and routes are copied, and a spawn walks the copy of its route', async () => {
  const editor = await TestEditor.open()
  const route = routeUp(editor, 10, 0, [10, 14])
  const area = put(editor, 'areas', 'yard', {
    name: 'Yard',
    points: [
      { x: 9, y: 10 },
      { x: 12, y: 10 },
      { x: 9, y: 15 },
    ],
  })
  const guard = put(editor, 'spawns', 'guard', { kind: 'wolf', x: 10, y: 10, rotation: 0, route: route.id })
  editor.select(route, area, guard).run('copy').run('paste').click(50, 52)
  expect(selected(editor)).toMatchObject([
    { x: 50, y: 50, route: editor.workbench.selection.objects[2].id },
    { name: 'Yard', points: [{ x: 49, y: 50 }, { x: 52 }, { y: 55 }] },
    { name: 'High Street', points: [{ x: 50.5, y: 50.5 }, { y: 54.5 }] },
  ])
})

test('a spawn that is copied alone keeps its route, but not into a world without it', async () => {
  const editor = await TestEditor.open()
  editor
    .select(put(editor, 'spawns', 'guard', { kind: 'wolf', x: 9, y: 9, rotation: 0, route: routeUp(editor, 9, 0).id }))
    .run('copy')
  const routes = [editor, await inAnotherWorld(editor)].map((each) => selected(each.run('paste').click(5, 5))[0]!.route)
  expect(routes).toEqual(['high-street', undefined])
})

test('what would be outside the world, or obstruct a route, is left out', async () => {
  const editor = await TestEditor.open()
  editor.select(...[50, 52, 54].map((x) => editor.scenery(x, 10))).run('cut')
  routeUp(editor, 2, 1)
  expect(standing(editor.run('paste').click(0, 10).me)).toEqual(['oak 0,10 0°'])
  expect(editor.notices.at(-1)).toBe(
    'That is outside the world. The route High Street is kept clear. 2 objects left out.',
  )
})

test('a kind that another author deletes while it is in hand is left out by name', async () => {
  const editor = await TestEditor.open()
  editor
    .select(editor.scenery(10, 10), editor.scenery(11, 10, { kind: 'pine' }))
    .run('cut')
    .run('paste')
    .press(30, 30)
  remove(editor, 'sceneryKinds', 'pine')
  expect([standing(editor.release().me), editor.notices.at(-1)]).toEqual([
    ['oak 30,30 0°'],
    'This world has no “Pine”. 1 object left out.',
  ])
})

test('a region stays shown, is at most 256 a side, and says so', async () => {
  const editor = mark(await TestEditor.open(landscapeOf(boundsOf(300, 8), () => 0)), 10, 2, 290, 40).hover(0, 0)
  expect(editor.workbench.region).toEqual({ x: 10, y: 2, width: 256, height: 6 })
  expect(editor.workbench.preview).toMatchObject({
    lines: [{ closed: true }],
    caption: '256 × 6 tiles · at most 256 a side',
  })
})

test('Escape keeps the region that was marked before, and a click clears it', async () => {
  const editor = mark(await TestEditor.open(), 10, 10, 2, 2)
    .press(30, 30)
    .dragTo(40, 40)
    .cancel()
  expect(editor.workbench.region).toEqual({ x: 10, y: 10, width: 2, height: 2 })
  expect(editor.click(5, 5).can('copy')).toBe(false)
})

test('a reviewer can copy a region', async () => {
  const editor = await TestEditor.open()
  let copies = 0
  editor.workbench.copied.listen(() => copies++)
  editor.workbench.setEditable(false)
  mark(editor, 10, 10, 3, 2).run('copy')
  expect([copies, editor.workbench.clipboard!.region!.width, editor.me.outbox]).toEqual([1, 3, []])
})

test.each([0, 1, 2, 3])('after %i quarter turns, everything in a region stands on the same ground', async (turns) => {
  const editor = await TestEditor.open(landscapeOf(boundsOf(80), (x, y) => (x < 30 ? x * 0.01 + y * 0.1 : 0)))
  editor.scenery(10, 10, { kind: 'boulder' })
  editor.scenery(14, 10, { kind: 'bench' })
  editor.spawn('troll', 13, 12)
  editor.me.paint({ x: 14.5, y: 13.5, radius: 1.5 }, 'sand')
  const box = { x: 10, y: 14, width: 1, height: 1 }
  editor.me.history.perform('Block', (gesture) =>
    gesture.patch({ kind: 'paint', layer: 'permissions', box, mask: Uint8Array.of(1), values: Uint16Array.of(3) }),
  )
  mark(editor, 10, 10, 6, 5)
    .run('copy')
    .run('paste')
    .use('paste', { pasteLevel: 'kept', rotation: turns * 90 + 15 })
  const [landed] = editor.hover(64, 64).workbench.preview.lines![0].points
  editor.click(64, 64)

  const tiles = tilesIn(editor.me)
  const trolls = [...editor.me.draft.content.spawns.values()].filter(({ kind }) => kind === 'troll')
  const describe = (x: number, y: number): string => {
    const corners = [[0, 0], [1, 0], [0, 1], [1, 1]].map(([east, north]) => editor.heightAt(x + east, y + north)) // prettier-ignore
    const troll = trolls.some((at) => x >= at.x && x < at.x + 3 && y >= at.y && y < at.y + 3)
    return `${corners.sort()} ${editor.me.groundAt({ x, y })} ${tiles.at(x, y)} ${troll};`
  }
  const rowsOf = (box) =>
    draw(box, describe)
      .split('\n')
      .map((row) => row.split(';').slice(0, -1))
  let expected = rowsOf({ x: 10, y: 10, width: 6, height: 5 })
  for (let turn = 0; turn < turns; turn++)
    expected = expected[0].map((_, column) => expected.map((row) => row.at(-1 - column)!))
  expect(rowsOf({ ...landed, width: expected[0].length, height: expected.length })).toEqual(expected)
})

test('relative heights sit on the ground there, as the surface showed', async () => {
  const editor = await TestEditor.open(
    landscapeOf(boundsOf(80), (x, y) => (x > 40 ? 10 : x === 12 && y === 12 ? 3 : 0)),
  )
  const { corners, heights } = mark(editor, 10, 10, 4, 4).run('copy').run('paste').hover(64, 64).workbench
    .preview.surface!
  editor.click(64, 64)
  expect([63, 64, 65].map((x) => editor.heightAt(x, 64))).toEqual([10, 13, 10])
  expect(heights[(64 - corners.y) * corners.width + 64 - corners.x]).toBe(13_000)
})

test.each([
  [0, [8, 0, 0, 0, 0]],
  [3, [8, 6.75, 4, 1.25, 0]],
])('an edge blend of %i m eases the ground outside', async (pasteBlend, heights) => {
  const editor = await TestEditor.open(landscapeOf(boundsOf(80), (x) => (x < 30 ? 8 : 0)))
  mark(editor, 10, 10, 4, 4).run('copy').use('paste', { pasteLevel: 'kept', pasteBlend }).click(60, 60)
  expect([62, 63, 64, 65, 66].map((x) => editor.heightAt(x, 60))).toEqual(heights)
})

test.each(['pasteHeights', 'pasteGround', 'pasteObjects'] as const)('%s can be left out', async (option) => {
  const editor = await TestEditor.open()
  editor.me.raise({ x: 12, y: 12, radius: 2 }, 1)
  editor.me.paint({ x: 12, y: 12, radius: 2 }, 'sand')
  editor.scenery(12, 12)
  mark(editor, 10, 10, 5, 5)
    .run('copy')
    .use('paste', { [option]: false })
    .click(50, 50)
  expect({
    pasteHeights: editor.heightAt(50, 50) === 1,
    pasteGround: editor.me.groundAt({ x: 50, y: 50 }) === 'sand',
    pasteObjects: standing(editor.me).length === 2,
  }).toEqual({ pasteHeights: true, pasteGround: true, pasteObjects: true, [option]: false })
})

test('replacing clears the region of all but what is locked', async () => {
  const editor = await TestEditor.open()
  editor.scenery(10, 10, { kind: 'pine' })
  for (const x of [50, 53]) editor.scenery(x, 50)
  editor.scenery(51, 50, { layer: addLockedLayer(editor) })
  mark(editor, 10, 10, 5, 1).run('cut').use('paste', { pasteReplace: true }).click(50, 50)
  expect(standing(editor.me)).toEqual(['pine 48,50 0°', 'oak 51,50 0°', 'oak 53,50 0°'])
})

test('a region is cut off at the edge of the world', async () => {
  const editor = await TestEditor.open()
  editor.me.paint({ x: 12, y: 12, radius: 9 }, 'sand')
  editor.scenery(10, 10, { kind: 'wall' })
  editor.scenery(14, 14, { kind: 'wall' })
  mark(editor, 10, 10, 5, 5).run('copy').run('paste').click(128, 128)
  const corner = { x: 124, y: 124, width: 4, height: 4 }
  expect(editor.drawPaint(corner)).toBe(
    drawn(`
      .###
      .###
      .###
      ....`),
  )
  expect([drawTiles(tilesIn(editor.me), { ...corner, y: 125, height: 1 }), editor.me.problems()]).toEqual(['.#..', []])
})

test('in another world grounds are found by id, and one that is lacking is left out by name', async () => {
  const source = await TestEditor.open()
  source.me.paint({ x: 10.5, y: 10.5, radius: 0.5 }, 'sand')
  source.me.paint({ x: 11.5, y: 10.5, radius: 0.5 }, 'mud')
  const editor = await inAnotherWorld(mark(source, 10, 10, 2, 1).run('copy'))
  remove(editor, 'grounds', 'mud')
  remove(editor, 'grounds', 'snow')
  put(editor, 'grounds', 'sand', { ...BUILTIN_GROUNDS.sand, code: BUILTIN_GROUNDS.snow.code })
  editor.run('paste').click(51, 50)
  expect([50, 51].map((x) => editor.me.groundAt({ x, y: 50 }))).toEqual(['snow', 'grass'])
  expect(editor.notices).toEqual(['This world has no “Mud”. 1 ground left out.'])
})

test('the schema refuses a clipboard of another version, or whose region is cut short', async () => {
  const copy = mark(await TestEditor.open(), 1, 1, 2, 2).run('copy').workbench.clipboard!
  const damaged = [{ ...copy, version: 2 }, { ...copy, region: { ...copy.region, heights: [0] } }] // prettier-ignore
  expect([copy, ...damaged].map((each) => clipboardSchema.safeParse(each).success)).toEqual([true, false, false])
})
