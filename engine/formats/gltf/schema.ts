import { z } from 'zod'
import { FormatError } from '../../world/binary'
import { OLD_VERSION } from './container'
import { checkCount, MAX_LIST_LENGTH } from './limits'
import { damaged } from './messages'

export type GltfJson = z.infer<ReturnType<typeof gltfSchema>>

const object = z.looseObject
const list = <T extends z.ZodType>(item: T): z.ZodDefault<z.ZodArray<T>> => z.array(item).default(() => [])
const numbers = (length: number): z.ZodOptional<z.ZodArray<z.ZodNumber>> =>
  z.array(z.number()).length(length).optional()
const size = z.int().min(0)
const name = z.string().optional()
const componentType = z.literal([5120, 5121, 5122, 5123, 5125, 5126])

const textureTransform = object({
  offset: numbers(2),
  scale: numbers(2),
  rotation: z.number().optional(),
  texCoord: size.optional(),
})

/** Checks what the import relies on, which glTF-Transform would take on trust. The rest passes through. */
export function checkJson(json: unknown): GltfJson {
  const head = object({ asset: object({ version: z.coerce.string() }) }).safeParse(json).data
  if (!head) throw new FormatError('This JSON file is not a glTF model: it has no "asset" with a version.')
  if (!/^2(\.|$)/.test(head.asset.version)) throw new FormatError(OLD_VERSION)
  const lengthOf = (key: string): number => (Array.isArray(head[key]) ? head[key].length : 0)
  for (const key of Object.keys(head)) if (/^\w+$/.test(key)) checkCount(lengthOf(key), MAX_LIST_LENGTH, key)

  const { data, error } = gltfSchema(lengthOf).safeParse(json)
  if (data) return data
  const [{ path, message }] = error.issues
  throw damaged(`${z.core.toDotPath(path)} is wrong (${message.replace(/^Invalid input: /, '')})`)
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the schema is where the type comes from
function gltfSchema(lengthOf: (key: string) => number) {
  const indexInto = (key: string): z.ZodInt => size.lt(lengthOf(key), `it points past the end of "${key}"`)
  const [accessor, view, node] = ['accessors', 'bufferViews', 'nodes'].map(indexInto)
  const attributes = z.record(z.string(), accessor)
  const range = { buffer: indexInto('buffers'), byteOffset: size.default(0), byteLength: size }
  const meshopt = object({ ...range, count: size, byteStride: size.min(1).max(256) }).optional()
  const viewed = { bufferView: view, byteOffset: size.default(0) }
  const source = object({ source: indexInto('images') }).optional()
  const texture = object({
    index: indexInto('textures'),
    texCoord: size.optional(),
    extensions: object({ KHR_texture_transform: textureTransform.optional() }).optional(),
  }).optional()

  return object({
    extensionsUsed: list(z.string()),
    extensionsRequired: list(z.string()),
    buffers: list(object({ uri: z.string().optional() })),
    bufferViews: list(
      object({
        ...range,
        byteStride: size.optional().transform((stride) => stride || undefined),
        extensions: object({ EXT_meshopt_compression: meshopt, KHR_meshopt_compression: meshopt }).optional(),
      }),
    ),
    accessors: list(
      object({
        ...viewed,
        bufferView: view.optional(),
        componentType,
        type: z.enum(['SCALAR', 'VEC2', 'VEC3', 'VEC4', 'MAT2', 'MAT3', 'MAT4']),
        count: size,
        sparse: object({
          count: size,
          indices: object({ ...viewed, componentType }),
          values: object(viewed),
        }).optional(),
      }),
    ),
    images: list(object({ name, uri: z.string().optional(), bufferView: view.optional() })),
    textures: list(
      object({
        source: indexInto('images').optional(),
        sampler: indexInto('samplers').optional(),
        extensions: object({ KHR_texture_basisu: source, EXT_texture_webp: source }).optional(),
      }),
    ),
    materials: list(
      object({
        alphaMode: z.enum(['OPAQUE', 'MASK', 'BLEND']).optional(),
        alphaCutoff: z.number().min(0).optional(),
        emissiveFactor: numbers(3),
        doubleSided: z.boolean().optional(),
        pbrMetallicRoughness: object({ baseColorFactor: numbers(4), baseColorTexture: texture }).optional(),
        extensions: object({
          KHR_materials_pbrSpecularGlossiness: object({
            diffuseFactor: numbers(4),
            diffuseTexture: texture,
          }).optional(),
        }).optional(),
      }),
    ),
    meshes: list(
      object({
        primitives: list(
          object({
            attributes,
            indices: accessor.optional(),
            material: indexInto('materials').optional(),
            mode: size.max(6).optional(),
            extensions: object({ KHR_draco_mesh_compression: object({ bufferView: view }).optional() }).optional(),
          }),
        ),
      }),
    ),
    nodes: list(
      object({
        children: list(node),
        mesh: indexInto('meshes').optional(),
        skin: indexInto('skins').optional(),
        matrix: numbers(16),
        translation: numbers(3),
        rotation: numbers(4),
        scale: numbers(3),
        extensions: object({ EXT_mesh_gpu_instancing: object({ attributes }).optional() }).optional(),
      }),
    ),
    skins: list(object({ joints: z.array(node).min(1), inverseBindMatrices: accessor.optional() })),
    animations: list(
      object({
        name,
        samplers: list(object({ input: accessor, output: accessor })),
        channels: list(object({ sampler: size, target: object({ node: node.optional(), path: z.string() }) })),
      }),
    ),
    scenes: list(object({ nodes: list(node) })),
    scene: indexInto('scenes').optional(),
  })
}
