import { z } from 'zod'
import { HASH_PATTERN } from './blobs'
import { idSchema } from './ids'
import { MAX_STACK } from './play/effects'

export const PERMISSIONS = ['open', 'fly-only', 'blocked'] as const
export type Permission = (typeof PERMISSIONS)[number]

export const MAX_FOOTPRINT = 32

export const nameSchema = z.string().min(1).max(80).meta({ title: 'Name' })
export const colourSchema = z.string().regex(/^#[0-9a-f]{6}$/i, 'expected a colour such as #88aa55')

const hashSchema = z.string().regex(HASH_PATTERN)

export const groundTextureSchema = z.object({
  /** The hash of a stored texture, or `builtin:` and the name of a pattern. */
  colour: z.union([hashSchema, z.string().regex(/^builtin:[a-z-]+$/)]),
  normal: hashSchema.optional(),
  roughness: hashSchema.optional(),
  repeat: z.number().min(0.1).max(256).meta({ title: 'Repeat', unit: 'm', description: 'From one copy to the next.' }),
  crisp: z.boolean().optional().meta({ title: 'Pixel art', description: 'Keeps pixels and tile edges crisp.' }),
})

export const groundSchema = z.object({
  name: nameSchema,
  /** What a tile stores. Code 0 is the ground of a tile that nobody has painted. */
  code: z.int().min(0).max(0xffff),
  /** With a texture, the mean colour that it is shown in. */
  colour: colourSchema.meta({ title: 'Colour', colour: true }),
  texture: groundTextureSchema.optional(),
})
export type Ground = z.infer<typeof groundSchema>

/** An uploaded model, and how it is set on the ground. Giving it another hash replaces it wherever it is used. */
export const modelAssetSchema = z.object({
  name: nameSchema,
  hash: hashSchema,
  scale: z.number().min(1e-6).max(1e6),
  /** Which of the file's axes is up. glTF says y. */
  up: z.enum(['x', 'y', 'z']),
  /** Stands it on the middle of its footprint, wherever the file has its origin. */
  centred: z.boolean(),
})
export type ModelAsset = z.infer<typeof modelAssetSchema>

export const MAX_MODELS = 16

const modelListSchema = z.object({
  name: nameSchema.optional(),
  /** Each is the id of a model, or `builtin:` and the name of one. */
  models: z.array(z.string().max(80)).min(1).max(MAX_MODELS),
})

export const variantSchema = z.object({
  name: nameSchema.optional(),
  base: idSchema,
  rotation: z
    .number()
    .optional()
    .meta({ title: 'Rotation', unit: '°', description: 'Anticlockwise, seen from above.' }),
  scale: z.number().min(0.001).max(1000).optional().meta({ title: 'Scale', unit: '×' }),
  tint: colourSchema.optional().meta({ title: 'Tint', colour: true }),
  animated: z.boolean().optional().meta({ title: 'Animated', description: 'Turn this off to keep it still.' }),
})

/** The interface calls it a look. */
export const renderableSchema = z.union([modelListSchema, variantSchema])
export type Renderable = z.infer<typeof renderableSchema>

const footprintSide = z.int().min(1).max(MAX_FOOTPRINT)
export const footprintSchema = z
  .object({
    width: footprintSide,
    height: footprintSide,
    /** One permission for all of it, or a row of text for each row of tiles, north first: `.` open, `~` fly-only, `#` blocked. */
    tiles: z.union([z.enum(PERMISSIONS), z.array(z.string().regex(/^[.~#]+$/))]),
  })
  .refine(
    ({ width, height, tiles }) =>
      typeof tiles === 'string' || (tiles.length === height && tiles.every((row) => row.length === width)),
    'the rows of tiles do not match the width and height',
  )
export type Footprint = z.infer<typeof footprintSchema>

export const renderableField = idSchema.meta({ title: 'Look', refers: 'renderables' })

export const sceneryKindSchema = z.object({
  name: nameSchema,
  category: nameSchema.meta({ title: 'Category' }),
  renderable: renderableField,
  footprint: footprintSchema,
  deck: z.number().min(0).max(100).optional().meta({
    title: 'Deck height',
    unit: 'm',
    description: 'Makes the footprint a deck: it opens the ground under it, and is walked on this far above its base.',
  }),
})
export type SceneryKind = z.infer<typeof sceneryKindSchema>

const BEHAVIOUR_NAMES = ['idle', 'wander', 'chase', 'flee', 'patrol', 'guard'] as const
export type BehaviourName = (typeof BEHAVIOUR_NAMES)[number]

export const SIDES = ['neutral', 'friendly', 'hostile'] as const
export type Side = (typeof SIDES)[number]

/** In tiles. Nobody, player or creature, sees further. */
export const MAX_SIGHT = 40
export const DEFAULT_ATTACK_SECONDS = 1.2
export const DEFAULT_LEASH = 16

const reach = (title: string, description: string): z.ZodOptional<z.ZodInt> =>
  z.int().min(1).max(30).optional().meta({ title, unit: 'm', unset: 1, description })

/** What an entity kind and an item both may say of fighting. */
export const attackFields = {
  damage: z.int().min(0).max(100_000).optional().meta({
    title: 'Damage',
    unit: 'hp',
    unset: 0,
    description: 'The most that a blow does. The least is half of it.',
  }),
  armour: z
    .int()
    .min(0)
    .max(100_000)
    .optional()
    .meta({ title: 'Armour', unit: 'hp', unset: 0, description: 'Up to this much is taken off each blow.' }),
  reach: reach('Reach', 'How far its attack goes, from edge to edge. 1 is melee, and more is ranged.'),
  minReach: reach('Least reach', 'It backs off from anything nearer.'),
  attackSeconds: z.number().min(0.2).max(60).optional().meta({
    title: 'Attacks every',
    unit: 's',
    unset: DEFAULT_ATTACK_SECONDS,
    description: 'The time from one blow to the next.',
  }),
}

export const MAX_LOOT = 16

export const lootSchema = z.object({
  item: idSchema.meta({ title: 'Item', refers: 'items' }),
  chance: z.number().min(0).max(1).meta({ title: 'Chance', percent: true }),
  least: z.int().min(1).max(MAX_STACK).meta({ title: 'Least' }),
  most: z.int().min(1).max(MAX_STACK).meta({ title: 'Most' }),
})

/** The part of an entity kind that a spawn may override. */
export const entityTraitsSchema = z.object({
  name: nameSchema,
  behaviour: z.enum(BEHAVIOUR_NAMES).meta({
    title: 'Behaviour',
    description:
      'Idle stands. Wander strolls. Chase hunts enemies in sight. Flee runs from players. Patrol walks a route. Guard attacks without moving.',
  }),
  speed: z.number().min(0.1).max(20).meta({ title: 'Speed', unit: 'm/s', description: 'How fast it moves.' }),
  range: z
    .int()
    .min(0)
    .max(64)
    .meta({ title: 'Wander range', unit: 'm', description: 'How far it strays from its spawn.' }),
  sight: z
    .int()
    .min(0)
    .max(MAX_SIGHT)
    .optional()
    .meta({ title: 'Sight range', unit: 'm', unset: 0, description: 'How far off it notices a player or an enemy.' }),
  leash: z.int().min(0).max(128).optional().meta({
    title: 'Gives up at',
    unit: 'm',
    unset: DEFAULT_LEASH,
    description: 'How far a fight may draw it from its post.',
  }),
  side: z.enum(SIDES).optional().meta({
    title: 'Side',
    unset: 'neutral',
    description: 'Friendly and hostile attack each other. Players are friendly, and may attack the neutral too.',
  }),
  hitPoints: z
    .int()
    .min(1)
    .max(1_000_000)
    .optional()
    .meta({ title: 'Hit points', unit: 'hp', unset: 'None', description: 'With none, it cannot be attacked.' }),
  ...attackFields,
  dialogue: idSchema
    .optional()
    .meta({ title: 'Dialogue', refers: 'dialogues', description: 'What it says to a player.' }),
  equipment: z
    .array(idSchema.meta({ title: 'Item', refers: 'items' }))
    .max(4)
    .optional()
    .meta({ title: 'Wears', description: 'Items, one to a slot. A new player starts with them.' }),
  loot: z
    .array(lootSchema)
    .max(MAX_LOOT)
    .optional()
    .meta({ title: 'Loot', description: 'What it may drop when it dies.' }),
})

export const entityKindSchema = entityTraitsSchema.extend({
  renderable: renderableField,
  width: z.int().min(1).max(16).meta({ title: 'Width', unit: 'tiles' }),
  height: z.int().min(1).max(16).meta({ title: 'Depth', unit: 'tiles' }),
  movement: z.enum(['walk', 'fly']).meta({ title: 'Movement' }),
  player: z.boolean().optional().meta({
    title: 'Player',
    description: 'Its spawns are player starts: they make no creature, and players join as this kind.',
  }),
})
export type EntityKind = z.infer<typeof entityKindSchema>

export interface Catalog {
  grounds: ReadonlyMap<string, Ground>
  renderables: ReadonlyMap<string, Renderable>
  sceneryKinds: ReadonlyMap<string, SceneryKind>
  entityKinds: ReadonlyMap<string, EntityKind>
}

/** What the catalog editor edits. */
export type CatalogCollection = keyof Catalog | 'prefabs' | 'items' | 'skills' | 'dialogues'
