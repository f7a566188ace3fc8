import { z } from 'zod'
import { FALLOFFS, type Falloff } from '../../draft/falloff'
import { PERMISSIONS } from '../../world/catalog'
import { MAX_HEIGHT } from '../../world/chunk'
import { stampImageSchema } from './stamp-image'
import { STAMP_NAMES } from './stamp-shapes'

export const BRUSH_RADIUS = { min: 0.5, max: 48 }

type NumberOption = z.ZodDefault<z.ZodNumber>

const slider = (initial: number, min: number, max: number, meta: z.GlobalMeta): NumberOption =>
  z.number().min(min).max(max).default(initial).meta(meta)
const length = (title: string, initial: number, min: number, max: number, description?: string): NumberOption =>
  slider(initial, min, max, { title, description, unit: 'm', step: 0.5 })
const slope = (title: string, initial: number): NumberOption => slider(initial, 0, 90, { title, unit: '°', step: 1 })
const altitude = (title: string, initial: number): NumberOption =>
  slider(initial, -MAX_HEIGHT / 1000, MAX_HEIGHT / 1000, { title, unit: 'm' })
const checkbox = (title: string, initial: boolean, description?: string): z.ZodDefault<z.ZodBoolean> =>
  z.boolean().default(initial).meta({ title, description })
const ground = (title: string, initial: string): z.ZodDefault<z.ZodString> =>
  z.string().default(initial).meta({ title, refers: 'grounds' })

const VERGE = 'How far to each side it eases back into the land.'

export const TERRAIN_OPTIONS = {
  radius: length('Radius', 6, BRUSH_RADIUS.min, BRUSH_RADIUS.max),
  strength: slider(0.4, 0.05, 1, { title: 'Strength', percent: true, step: 0.05 }),
  falloff: z
    .enum(Object.keys(FALLOFFS) as Falloff[])
    .default('smooth')
    .meta({ title: 'Falloff', description: 'How the brush weakens from its centre to its rim.' }),
  penPressure: checkbox('Use pen pressure', true, 'A lighter touch of a pen works more slowly.'),

  targetHeight: altitude('Height', 2),
  noiseSize: length('Bump size', 8, 2, 64, 'About how far it is from one bump to the next.'),
  noiseSeed: z.int().default(1).meta({ title: 'Seed', description: 'Each whole number gives another pattern.' }),
  terraceStep: length('Step height', 2, 0.5, 20),
  terraceSharpness: slider(0.6, 0, 1, { title: 'Sharpness', percent: true, step: 0.05 }),
  erosionRain: slider(0.7, 0, 1, { title: 'Rain', description: 'Cuts gullies.', percent: true, step: 0.05 }),
  erosionSlope: slider(50, 10, 80, { title: 'Slumps over', description: 'Steeper ground slides.', unit: '°', step: 1 }),
  rampWidth: length('Width', 4, 1, 32),
  rampSides: length('Soft sides', 3, 0, 16, VERGE),

  stampShape: z
    .enum([...STAMP_NAMES, 'image'])
    .default('hill')
    .meta({ title: 'Shape' }),
  stampImage: stampImageSchema.optional(),
  stampHeight: length('Height', 6, 0.5, 80),
  stampRotation: slider(0, 0, 360, { title: 'Rotation', unit: '°', step: 5 }),
  stampMode: z
    .enum(['add', 'set'])
    .default('add')
    .meta({ title: 'Mode', description: 'Add lays the shape over the ground. Set replaces the ground with it.' }),

  ground: ground('Ground', 'dirt'),
  paintMode: z.enum(['brush', 'rectangle', 'fill']).default('brush').meta({ title: 'Mode' }),
  limitSlope: checkbox('Only on some slopes', false),
  slopeFrom: slope('Slope from', 30),
  slopeTo: slope('Slope to', 90),
  limitHeight: checkbox('Only at some heights', false),
  heightFrom: altitude('Height from', 0),
  heightTo: altitude('Height to', 10),

  permission: z
    .enum([...PERMISSIONS, 'erase'])
    .default('blocked')
    .meta({ title: 'Permission', labels: { erase: 'Erase (automatic)' } }),
  permissionMode: z.enum(['brush', 'rectangle']).default('brush').meta({ title: 'Mode' }),

  roadWidth: length('Width', 4, 1, 24),
  roadVerge: length('Verge', 4, 0, 16, VERGE),
  roadEasing: length('Easing', 16, 0, 64, 'Bumps and dips shorter than this are evened out.'),
  roadGround: ground('Surface', 'dirt'),
  roadCauseway: checkbox('Cross water on a causeway', false, 'Otherwise it leaves a gap for a bridge.'),
  riverWidth: length('Width', 7, 2, 32),
  riverVerge: length('Banks', 7, 0, 24, VERGE),
  riverDepth: slider(1.5, 0.25, 12, { title: 'Depth', unit: 'm', step: 0.25 }),
  riverGround: ground('Bed', 'sand'),
  clearsWay: checkbox('Clear scenery in the way', true, 'Buildings, bridges and locked or hidden layers stay.'),
}
