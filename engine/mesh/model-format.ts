import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import { z } from 'zod'
import { binaryFormat, readJson, writeJson } from '../world/binary'
import { HASH_PATTERN } from '../world/blobs'
import { readDeflated, writeDeflated } from '../world/deflated'
import type { Clip, Mesh, Model } from './model'

type Numbers = Float32Array | Uint32Array | Uint16Array

const count = z.int().min(0).max(0xffffff)
const wrap = z.enum(['repeat', 'clamp', 'mirror'])
const meshOutline = z.object({ vertices: count, triangles: count, uvs: z.boolean(), skin: z.boolean() })

/** Everything but the arrays, which follow it in the same order. */
const outlineSchema = z.object({
  parts: z.array(
    z.object({
      /** Null repeats the level before. */
      levels: z.tuple([meshOutline], meshOutline.nullable()),
      roof: z.boolean().optional(),
      texture: z
        .object({ hash: z.string().regex(HASH_PATTERN), wrap: z.tuple([wrap, wrap]), crisp: z.boolean() })
        .optional(),
      cutoff: z.number().min(0).optional(),
      opacity: z.number().min(0).max(1).optional(),
      doubleSided: z.boolean().optional(),
    }),
  ),
  joints: z.int().min(0).max(0xffff),
  clips: z.array(z.object({ name: z.string(), seconds: z.number().positive(), frames: count.min(1) })),
})

/** Lossless for imported models. It has no anchors, grip or slots: only built-in models do, and those are never stored. */
export const modelFormat = binaryFormat<Model>({
  name: 'model',
  magic: 'WLMD',
  version: 1,
  write(encoder, { parts, joints, clips }) {
    const distinct = parts.map(({ levels }) => levels.map((mesh, at) => (mesh === levels[at - 1] ? null : mesh)))
    writeJson(encoder, {
      parts: parts.map((part, at) => ({ ...part, levels: distinct[at].map((mesh) => mesh && outlineOf(mesh)) })),
      joints,
      clips: clips.map(({ name, seconds, frames }) => ({ name, seconds, frames })),
    })
    for (const mesh of distinct.flat()) if (mesh) writeMesh(encoder, mesh)
    for (const clip of clips) writeNumbers(encoder, clip.matrices)
  },
  read(decoder) {
    const { data: outline } = outlineSchema.safeParse(readJson(decoder))
    if (!outline) throw new Error('its list of parts and clips is malformed')
    const { joints } = outline
    const parts = outline.parts.map((part) => {
      const levels: Mesh[] = []
      for (const level of part.levels) levels.push(level ? readMesh(decoder, level, joints) : levels.at(-1)!)
      return { ...part, levels }
    })
    const clips = outline.clips.map((clip): Clip => ({
      ...clip,
      matrices: readFloats(decoder, clip.frames * joints * 12),
    }))
    return { parts, joints, clips }
  },
})

function outlineOf({ positions, indices, uvs, skin }: Mesh): z.infer<typeof meshOutline> {
  return { vertices: positions.length / 3, triangles: indices.length / 3, uvs: !!uvs, skin: !!skin }
}

function writeMesh(encoder: encoding.Encoder, { positions, normals, colours, indices, uvs, skin }: Mesh): void {
  for (const numbers of [positions, normals, colours, indices, uvs, skin?.joints, skin?.weights])
    if (numbers) writeNumbers(encoder, numbers)
}

function readMesh(decoder: decoding.Decoder, outline: z.infer<typeof meshOutline>, joints: number): Mesh {
  const { vertices, triangles } = outline
  const mesh: Mesh = {
    positions: readFloats(decoder, vertices * 3),
    normals: readFloats(decoder, vertices * 3),
    colours: readFloats(decoder, vertices * 3),
    indices: new Uint32Array(readPlanes(decoder, triangles * 3, 4)),
  }
  if (outline.uvs) mesh.uvs = readFloats(decoder, vertices * 2)
  if (outline.skin)
    mesh.skin = {
      joints: new Uint16Array(readPlanes(decoder, vertices * 4, 2)),
      weights: readFloats(decoder, vertices * 4),
    }
  if (mesh.indices.some((index) => index >= vertices)) throw new Error('a triangle uses a vertex that is not there')
  if (mesh.skin?.joints.some((joint) => joint >= joints)) throw new Error('a vertex follows a joint that is not there')
  return mesh
}

/** All the first bytes, then all the second, and so on: the high bytes of neighbours are alike, and deflate well. */
function writeNumbers(encoder: encoding.Encoder, numbers: Numbers): void {
  const { length, BYTES_PER_ELEMENT: width } = numbers
  const bytes = new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength)
  const planes = new Uint8Array(bytes.length)
  for (let plane = 0; plane < width; plane++)
    for (let at = 0; at < length; at++) planes[plane * length + at] = bytes[at * width + plane]
  writeDeflated(encoder, planes)
}

function readPlanes(decoder: decoding.Decoder, length: number, width: number): ArrayBuffer {
  const planes = readDeflated(decoder, length * width)
  const bytes = new Uint8Array(planes.length)
  for (let plane = 0; plane < width; plane++)
    for (let at = 0; at < length; at++) bytes[at * width + plane] = planes[plane * length + at]
  return bytes.buffer
}

function readFloats(decoder: decoding.Decoder, length: number): Float32Array {
  const floats = new Float32Array(readPlanes(decoder, length, 4))
  if (!floats.every(Number.isFinite)) throw new Error('a number in it is not finite')
  return floats
}
