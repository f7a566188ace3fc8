import { z } from 'zod'

const PLEASANT_WOOD = { oak: 5, birch: 3, pine: 2, bush: 2, fern: 3, mushrooms: 1 }

const scatterScale = z.number().min(0.3).max(2.5)

export const OBJECT_OPTIONS = {
  /** A scenery kind, or a prefab, as are the kinds for scatter and fences. */
  sceneryKind: z.string().default('oak'),
  /** An entity kind, or an item. */
  entityKind: z.string().default('wolf'),
  fenceKind: z.string().default('fence'),
  rotation: z.number().min(0).max(360).default(0).meta({ title: 'Rotation', unit: '°', step: 15 }),
  randomTurn: z
    .boolean()
    .default(false)
    .meta({ title: 'Turn at random', description: 'What covers several tiles turns by quarters.' }),
  levelGround: z.boolean().default(true).meta({ title: 'Level the ground under houses' }),
  followBuildings: z.boolean().default(true).meta({
    title: 'Attach furniture to its building',
    description: 'What is placed inside a building moves and turns with it.',
  }),

  scatterKinds: z
    .array(z.object({ kind: z.string(), weight: z.number().min(0).max(100) }))
    .default(() => Object.entries(PLEASANT_WOOD).map(([kind, weight]) => ({ kind, weight }))),
  scatterSpacing: z.number().min(1).max(16).default(2.5).meta({
    title: 'Spacing',
    unit: 'm',
    step: 0.5,
    description: 'The least distance from a new piece to any other scenery.',
  }),
  scatterDensity: z.number().min(0.05).max(1).default(0.7).meta({
    title: 'Density',
    percent: true,
    step: 0.05,
    description: 'Roughly how much is placed, of all that would fit.',
  }),
  scatterSmallest: scatterScale.default(0.8).meta({ title: 'Smallest', unit: '×', step: 0.05 }),
  scatterLargest: scatterScale.default(1.2).meta({ title: 'Largest', unit: '×', step: 0.05 }),
  scatterTint: z.number().min(0).max(1).default(0.3).meta({
    title: 'Tint',
    percent: true,
    step: 0.05,
    description: 'How much the pieces differ in shade and hue.',
  }),
  scatterSeed: z.int().min(1).max(99).default(1).meta({
    title: 'Pattern',
    step: 1,
    description: 'Each number gives another arrangement.',
  }),
  scatterTurn: z.boolean().default(true).meta({ title: 'Turn at random' }),
  scatterWalkable: z.boolean().default(true).meta({
    title: 'Leave room to walk',
    description: 'Leaves a free tile all round whatever obstructs, so that no way is cut off.',
  }),

  eraseKinds: z
    .enum(['all', 'scatter'])
    .default('all')
    .meta({ title: 'Erase', labels: { all: 'All', scatter: 'Scatter’s kinds' } }),
  spareBuildings: z.boolean().default(true).meta({
    title: 'Spare buildings',
    description: 'Leaves buildings, bridges and whatever is attached to them.',
  }),

  pasteHeights: z.boolean().default(true).meta({ title: 'Paste heights' }),
  pasteGround: z.boolean().default(true).meta({ title: 'Paste ground and painted permissions' }),
  pasteObjects: z.boolean().default(true).meta({ title: 'Paste objects' }),
  pasteLevel: z
    .enum(['relative', 'kept'])
    .default('relative')
    .meta({
      title: 'Heights',
      labels: { relative: 'Relative', kept: 'As copied' },
      description: 'Relative lifts or sinks the region until its edge is level, on average, with the ground there.',
    }),
  pasteBlend: z.int().min(0).max(32).default(4).meta({
    title: 'Edge blend',
    unit: 'm',
    step: 1,
    description: 'How far outside the region the ground is eased to meet it.',
  }),
  pasteReplace: z.boolean().default(false).meta({ title: 'Replace what stands there' }),
}
