import { describe, expect, test } from 'vitest'
import { BUILTIN_CATALOG } from '../../world/builtin-catalog'
import { entityKindSchema, groundSchema, renderableSchema, sceneryKindSchema } from '../../world/catalog'
import { idSchema } from '../../world/ids'
import type { Mesh, Model } from '../model'
import { builtinModel } from './index'
import { add, areaVector, dot, subtract, times, X, Y, Z, type Vec3 } from './shape/vector'

const { grounds, renderables, sceneryKinds, entityKinds, items } = BUILTIN_CATALOG
const scenery = [...sceneryKinds].map(([id, kind]) => ({ id, ...kind }))
const entities = [...entityKinds].map(([id, kind]) => ({ id, ...kind }))
const [NEAR, MIDDLE, FAR] = [0, 1, 2]

function modelOf(id: string): Model {
  const renderable = renderables.get(id)
  if (renderable && 'base' in renderable) return modelOf(renderable.base)
  const model = renderable && builtinModel(renderable.models[0].replace(/^builtin:/, ''))
  if (!model) throw new Error(`${id} has no model`)
  return model
}

function vectorAt(values: Float32Array, index: number): Vec3 {
  return [values[index * 3], values[index * 3 + 1], values[index * 3 + 2]]
}

function vectors(values: Float32Array): Vec3[] {
  return Array.from({ length: values.length / 3 }, (_, i) => vectorAt(values, i))
}

function trianglesOf({ positions, indices }: Mesh): Vec3[][] {
  return Array.from({ length: indices.length / 3 }, (_, i) =>
    [0, 1, 2].map((k) => vectorAt(positions, indices[i * 3 + k])),
  )
}

function triangles(model: Model, level: number): Vec3[][] {
  return model.parts.flatMap((part) => trianglesOf(part.levels[level]))
}

/** How far a ray goes before it meets the front of a triangle. */
function castRay(targets: Vec3[][], from: Vec3, direction: Vec3): number {
  const distances = targets.map((corners) => {
    const normal = areaVector(corners)
    const approach = dot(normal, direction)
    const distance = dot(normal, subtract(corners[0], from)) / approach
    const hit = add(from, times(direction, distance))
    const inside = corners.every((corner, i) => dot(areaVector([corner, corners[(i + 1) % 3], hit]), normal) > -1e-9)
    return approach < 0 && distance >= 0 && inside ? distance : Infinity
  })
  return Math.min(...distances)
}

describe('the built-in catalog', () => {
  test('every entry passes its schema', () => {
    const tables = [
      [grounds, groundSchema],
      [renderables, renderableSchema],
      [sceneryKinds, sceneryKindSchema],
      [entityKinds, entityKindSchema],
    ] as const
    for (const [table, schema] of tables) {
      for (const [id, entry] of table) expect([idSchema.parse(id), schema.parse(entry)]).toEqual([id, entry])
    }
  })

  test('every kind has a renderable of its own', () => {
    const used = [...scenery, ...entities, ...items.values()].map((kind) => kind.renderable)
    expect(used.toSorted()).toEqual([...renderables.keys()].toSorted())
  })

  test('players join as exactly one kind', () => {
    expect(entities.filter((kind) => kind.player).map((kind) => kind.id)).toEqual(['player'])
  })
})

describe('builtinModel', () => {
  test.each(['', 'unicorn', 'constructor', '__proto__', 'builtin:oak'])('there is no model named "%s"', (name) => {
    expect(builtinModel(name)).toBeUndefined()
  })

  test('a model is built only once', () => {
    expect(builtinModel('oak')).toBe(builtinModel('oak'))
  })

  test('the placeholder can be seen at every level', () => {
    for (const level of [NEAR, MIDDLE, FAR]) expect(triangles(builtinModel('placeholder')!, level)).not.toHaveLength(0)
  })

  test.each([...renderables.keys()])('%s has three sound meshes for each part', (id) => {
    const model = modelOf(id)
    for (const { levels } of model.parts) {
      expect(levels).toHaveLength(3)
      for (const { positions, normals, colours, indices, skin } of levels) {
        const count = positions.length / 3
        expect([normals.length, colours.length, indices.length % 3]).toEqual([count * 3, count * 3, 0])
        expect(positions.every(Number.isFinite)).toBe(true)
        expect(colours.every((channel) => channel >= 0 && channel <= 1)).toBe(true)
        expect(indices.every((index) => index < count)).toBe(true)
        expect(vectors(normals).every((normal) => Math.abs(Math.hypot(...normal) - 1) < 1e-4)).toBe(true)
        expect(skin?.joints.length ?? 0).toBe(model.clips.length ? count * 4 : 0)
        if (!skin) continue
        expect(skin.joints.every((joint) => joint < model.joints)).toBe(true)
        expect(skin.weights.every((weight, i) => weight === (i % 4 ? 0 : 1))).toBe(true)
      }
    }
    for (const { frames, matrices } of model.clips) {
      expect(matrices).toHaveLength(frames * model.joints * 12)
      expect(matrices.every(Number.isFinite)).toBe(true)
    }
  })
})

describe('triangle budgets', () => {
  const budgets: Record<string, number[]> = {
    Trees: [300, 60, 12],
    Plants: [300, 60, 12],
    Rocks: [300, 60, 12],
    Buildings: [1550, 310, 24],
    Bridges: [1000, 200, 24],
    Creatures: [600, 120, 12],
  }
  const otherwise = [350, 70, 18]

  test.each([
    ...scenery,
    ...entities.map((kind) => ({ ...kind, category: kind.id === 'watchtower' ? 'Buildings' : 'Creatures' })),
    ...[...items].map(([id, item]) => ({ ...item, id, category: 'Items' })),
  ])('$id keeps to its budget at every level', ({ renderable, category }) => {
    const counts = [NEAR, MIDDLE, FAR].map((level) => triangles(modelOf(renderable), level).length)
    counts.forEach((count, level) => expect(count).toBeLessThanOrEqual((budgets[category] ?? otherwise)[level]))
    expect(counts).toEqual(counts.toSorted((a, b) => b - a))
    expect(counts[MIDDLE]).toBeGreaterThan(0)
  })
})

describe('scenery', () => {
  test.each(scenery)('$id keeps to its footprint at knee height and below', ({ renderable, footprint }) => {
    const low = triangles(modelOf(renderable), NEAR)
      .flat()
      .filter((point) => point[Z] > -0.1 && point[Z] < 0.6)
    const overhang = low.map((point) =>
      Math.max(Math.abs(point[X]) - footprint.width / 2, Math.abs(point[Y]) - footprint.height / 2),
    )
    expect(Math.max(...overhang)).toBeLessThan(0.15)
  })

  test.each(scenery.filter((kind) => kind.deck !== undefined && kind.footprint.tiles === 'open'))(
    '$id can be walked from end to end at the height of its deck',
    ({ renderable, footprint, deck }) => {
      for (const level of [NEAR, MIDDLE, FAR]) {
        const surface = triangles(modelOf(renderable), level)
        for (let x = 0.5 - footprint.width / 2; x < footprint.width / 2; x++) {
          expect(2 - castRay(surface, [x, 0.5, 2], [0, 0, -1])).toBeCloseTo(deck!, 1)
        }
      }
    },
  )
})

describe.each(['cottage', 'farmhouse', 'townhouse', 'tavern', 'barn'])('the %s', (id) => {
  const { width, height, tiles } = sceneryKinds.get(id)!.footprint
  const rows = tiles as string[]
  const centre = (column: number, row: number, z: number): Vec3 => [column + 0.5 - width / 2, height / 2 - row - 0.5, z]
  const open = rows.flatMap((text, row) => [...text].flatMap((tile, column) => (tile === '.' ? [[column, row]] : [])))

  test('has a way from its south side to every open tile', () => {
    const reached = new Set(open.filter(([, row]) => row === height - 1))
    for (const [column, row] of reached) {
      for (const tile of open) if (Math.abs(tile[0] - column) + Math.abs(tile[1] - row) === 1) reached.add(tile)
    }
    expect(reached.size).toBe(open.length)
  })

  test('has a gap in its south wall exactly where its footprint has a door', () => {
    for (const level of [NEAR, MIDDLE]) {
      const house = triangles(modelOf(id), level)
      for (const z of [0.2, 1.8]) {
        const seen = Array.from({ length: width }, (_, column) =>
          castRay(house, centre(column, height, z), [0, 1, 0]) > 2 ? '.' : '#',
        )
        expect(seen.join('')).toBe(rows[height - 1])
      }
    }
  })

  test('shows a clear floor on every open tile once its roof is hidden', () => {
    const [body, roof] = modelOf(id).parts
    expect([body.roof, roof.roof]).toEqual([undefined, true])
    const inside = trianglesOf(body.levels[NEAR])
    for (const [column, row] of open)
      expect(1.9 - castRay(inside, centre(column, row, 1.9), [0, 0, -1])).toBeCloseTo(0.03, 1)
  })
})

describe('creatures', () => {
  test.each(entities)('$id has clips to idle, walk, attack and die, and each moves', ({ renderable }) => {
    const { clips, joints } = modelOf(renderable)
    expect(clips.map((clip) => clip.name)).toEqual(expect.arrayContaining(['idle', 'walk', 'attack', 'death']))
    for (const { matrices } of clips)
      expect(matrices.subarray(0, joints * 12)).not.toEqual(matrices.subarray(joints * 36, joints * 48))
  })

  test.each(entities.filter((kind) => kind.movement === 'walk' && kind.id !== 'watchtower'))(
    '$id takes strides that suit its size and speed',
    ({ renderable, speed }) => {
      const model = modelOf(renderable)
      const height = Math.max(...triangles(model, NEAR).flatMap((corners) => corners.map((point) => point[Z])))
      const stride = speed * model.clips[1].seconds
      expect(stride / height).toBeGreaterThan(0.5)
      expect(stride / height).toBeLessThan(1.6)
    },
  )
})
