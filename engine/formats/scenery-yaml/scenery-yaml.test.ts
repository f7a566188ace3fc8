import { expect, test } from 'vitest'
import { resolveRenderable } from '../../world/renderable'
import { refusalOf } from '../../world/testing/damage'
import { exported, imported, throughFolder, walkingOf } from '../testing/worlds'

const absolute = (name: string, x: number, y: number, side = 5, permission = 'AllowAllMovement') => `${name}:
  meshes: [${name}Body]
  permissions: {EntireFootprint: ${permission}}
  location: {Absolute: {bottom_left: {x: ${x}, y: ${y}}, tiles_wide: ${side}, tiles_high: ${side}}}
`
const relative = (name: string, parent: string, permission = 'PreventAllMovement') => `${name}:
  meshes: [Stone]
  permissions: {EntireFootprint: ${permission}}
  location: {Relative: {rel_bottom_left_of: ${parent}, x_offset: 1, y_offset: 2, tiles_wide: 2, tiles_high: 1}}
`
const CRABS = `CrabShell: {Relative: {relative_to: Crab, rotation: [0, 0, 1.57], scale: 0.8, disable_animation: true}}
Crab: {Absolute: {mesh_names: [Crab, Oak]}}
`

test('each footprint lands on its tiles, whatever the order, and children keep their parents', async () => {
  const world = await imported({
    'a.yaml':
      relative('Sack', 'Millstone', 'AllowFlyPreventWalk') +
      relative('Millstone', 'Mill') +
      absolute('Mill', 4, 6) +
      absolute('Hut', 0, 7, 2, 'PreventAllMovement'),
  })
  expect((await walkingOf(world)).slice(-11, -6).map((row) => row.slice(0, 9))).toEqual([
    '......~~.',
    '.........',
    '##...##..',
    '##.......',
    '.........',
  ])
  expect([...world.content.scenery].map(([id, { parent }]) => [id, parent])).toEqual([
    ['Mill', undefined],
    ['Millstone', 'Mill'],
    ['Sack', 'Millstone'],
    ['Hut', undefined],
  ])
  expect(await throughFolder(world)).toEqual(world.content)
})

test('renderables may be in another file, and an unknown mesh is a placeholder with a warning', async () => {
  const { content, warnings } = await imported({
    'scenery.yml': absolute('Mill', -9, 0),
    'looks/crabs.yaml': CRABS,
    'ci.yaml': 'jobs: []',
  })
  const look = { models: ['builtin:placeholder', 'builtin:oak'], rotation: 89.9544, scale: 0.8, animated: false }
  expect(resolveRenderable(content.renderables, 'CrabShell')).toEqual(look)
  expect(warnings).toEqual([
    'No .glb or .gltf file has the name of these meshes, so each shows as a placeholder: “MillBody” and “Crab”.',
  ])
})

test('a mesh comes from the model file of its name', async () => {
  const { files } = await exported(await imported({ 'a.asc': 'ncols 2 nrows 2 0 0 0 1' }), 'meshes/mill_body.glb')
  const { content, warnings } = await imported({ 'a.yaml': absolute('Mill', 0, 0), ...files })
  expect([[...content.models.keys()], content.renderables.get('MillBody'), warnings]).toEqual([
    ['MillBody'],
    { name: 'MillBody', models: ['MillBody'] },
    [],
  ])
})

test('a parent is found however its accents are composed', async () => {
  const { content } = await imported({
    'a.yaml': absolute('Cafe\u0301', 0, 0),
    'b.yaml': relative('Sign', 'Caf\u00e9'),
  })
  expect(content.scenery.get('Sign')!.parent).toBe('Cafe')
})

test('a turn about x or y is reported', async () => {
  expect((await imported({ 'a.yaml': CRABS.replace('[0, 0,', '[1, 0,') })).warnings.join()).toContain(
    'turns about x and y: “CrabShell”',
  )
})

test('a chain of 5,000 parents is followed', async () => {
  const links = Array.from({ length: 5000 }, (_, at) => `L${at}: {Relative: {relative_to: L${at + 1}}}\n`)
  const { content } = await imported({ 'a.yaml': `${links.join('')}L5000: {Absolute: {mesh_names: [Oak]}}` })
  expect(resolveRenderable(content.renderables, 'L0')?.models).toEqual(['builtin:oak'])
})

const bomb = Array.from(
  { length: 12 },
  (_, at) => `  k${at}: &k${at} [${Array(9).fill(at ? `*k${at - 1}` : 'x')}]\n`,
).join('')

test.each([
  [
    relative('A', 'B') + relative('B', 'C') + relative('C', 'B'),
    'a.yaml, line 5: These are relative to each other in a cycle: “B” → “C” → “B”.',
  ],
  [CRABS.replace('to: Crab', 'to: CrabShell'), 'cycle: “CrabShell” → “CrabShell”.'],
  [
    absolute('Mill', 0, 0) + relative('A', 'Mil'),
    'line 5: “A” is relative to “Mil”, which is not here. Did you mean “Mill”?',
  ],
  [absolute('Mill', 0, 0, 5, 'AllowAllMovment'), 'Did you mean “AllowAllMovement”?'],
  [absolute('Mill', 0, 0).replace('tiles_high', 'tiles_hihg'), 'Did you mean “tiles_high”?'],
  [absolute('Mill', 0, 0, 40), 'line 4: “Mill.location.Absolute.tiles_wide”'],
  [absolute('Mill', 0, 0).repeat(2), 'line 5: “Mill” is in a.yaml, line 1, too.'],
  [absolute('A', 0, 0) + absolute('B', 9000, 0), 'spreads over 9005 × 5 tiles'],
  ['Crab: {Absolute: }', '“Crab” needs either “Absolute” or “Relative”.'],
  [`Mill:\n${bomb}`, 'Aliases (*name) may stand for'],
  ['Crab:\n  Absolute:\n    mesh_names:\u00a0[A]', 'line 3: There is a no-break space here.'],
  ['# nothing', 'a.yaml has no entries.'],
])('a fault is named (%#)', async (text, message) => {
  expect(await refusalOf(imported({ 'a.yaml': text }, {}, 'a.yaml'))).toContain(message)
})
