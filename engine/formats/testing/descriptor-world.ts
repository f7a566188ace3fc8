import { z } from 'zod'
import { BUILTIN_CATALOG } from '../../world/builtin-catalog'
import { emptyContent } from '../../world/content'
import { spawnSchema } from '../../world/spawn'
import type { DescriptorWorld } from '../descriptor-schema'

const route = (name: string) => ({ name, keepClear: 0, points: [] })

export const WORLD: DescriptorWorld = {
  schema: spawnSchema,
  bounds: { x: 0, y: 0, width: 64, height: 64 },
  content: {
    ...emptyContent(),
    ...BUILTIN_CATALOG,
    routes: new Map([
      ['k3v9', route('North road')],
      ['12e4', route('Ford')],
    ]),
  },
}

/** With a schema that has lists and groups. */
export const NESTED_WORLD: DescriptorWorld = {
  ...WORLD,
  schema: spawnSchema.extend({
    loot: z.array(z.object({ kind: spawnSchema.shape.kind, chance: z.number().max(1).optional() })).optional(),
    respawn: z.object({ seconds: z.int().optional(), when: z.enum(['day', 'night']).optional() }).optional(),
    says: z.array(z.string()).optional(),
  }),
}

export const WOLF = { kind: 'wolf', x: 10, y: 20, rotation: 0 }
export const WOLF_TEXT = 'kind: wolf\nx: 10\ny: 20\nrotation: 0\n'
