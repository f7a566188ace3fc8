import { loadCodecs } from '../../../../server/codecs'
import { modelFormat } from '../../../mesh/model-format'
import { MemoryBlobs } from '../../../world/testing/memory-blobs'
import { importModel } from '../import-model'
import type { UploadedFile } from '../upload'

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- tests write malformed documents on purpose
export type Json = Record<string, any>

const COMPONENT_TYPES: Json = {
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
}

/** Faces +z, glTF's front. */
export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0]

/** Writes glTF's JSON directly, so that a test can say things that no exporter would. */
export class TinyGltf {
  readonly json: Json = { asset: { version: '2.0' }, scenes: [{ nodes: [] }] }
  private data = Buffer.alloc(0)

  add(list: string, item: Json): number {
    return (this.json[list] ??= []).push(item) - 1
  }

  view(values: ArrayBufferView): number {
    const { byteLength } = values
    const view = this.add('bufferViews', { buffer: 0, byteOffset: this.data.length, byteLength })
    const bytes = new Uint8Array(values.buffer, values.byteOffset, byteLength)
    this.data = Buffer.concat([this.data, bytes, Buffer.alloc(-byteLength & 3)])
    return view
  }

  accessor(type: string, values: number[] | (ArrayBufferView & ArrayLike<number>), more: Json = {}): number {
    const array = Array.isArray(values) ? Float32Array.from(values) : values
    const count = array.length / (type === 'MAT4' ? 16 : Number(type[3]) || 1)
    const componentType = COMPONENT_TYPES[array.constructor.name]
    return this.add('accessors', { bufferView: this.view(array), componentType, type, count, ...more })
  }

  /** One primitive: a triangle, unless it is given positions. */
  mesh({ attributes, ...primitive }: Json = {}): number {
    const POSITION = attributes?.POSITION ?? this.accessor('VEC3', TRIANGLE, { min: [0, 0, 0], max: [1, 1, 0] })
    return this.add('meshes', { primitives: [{ ...primitive, attributes: { ...attributes, POSITION } }] })
  }

  /** A node at the top of the scene. */
  root(node: Json): number {
    const index = this.add('nodes', node)
    this.json.scenes[0].nodes.push(index)
    return index
  }

  /** Adds a mesh of one primitive to the scene. */
  draw(primitive: Json = {}, node: Json = {}): this {
    this.root({ mesh: this.mesh(primitive), ...node })
    return this
  }

  /** Adds a triangle with a base colour texture, which is embedded or has a URI. */
  drawTextured(image: Uint8Array | string, { slot, sampler, ...material }: Json = {}): this {
    const source = this.add('images', typeof image === 'string' ? { uri: image } : { bufferView: this.view(image) })
    const index = this.add('textures', { source, sampler: sampler && this.add('samplers', sampler) })
    const pbrMetallicRoughness = { ...material.pbrMetallicRoughness, baseColorTexture: { index, ...slot } }
    return this.draw({
      attributes: { TEXCOORD_0: this.accessor('VEC2', [0, 0, 1, 0, 0, 1]) },
      material: this.add('materials', { ...material, pbrMetallicRoughness }),
    })
  }

  animate(name: string | undefined, ...tracks: Json[]): this {
    const samplers = tracks.map(({ path, times, values, interpolation }) => ({
      input: this.accessor('SCALAR', times),
      output: this.accessor({ rotation: 'VEC4', weights: 'SCALAR' }[path as string] ?? 'VEC3', values),
      interpolation,
    }))
    const channels = tracks.map(({ node, path }, sampler) => ({ sampler, target: { node, path } }))
    this.add('animations', { name, samplers, channels })
    return this
  }

  /** The .gltf and its buffer. */
  files(name = 'model.gltf', uri = 'model.bin', bufferName = uri): UploadedFile[] {
    const json = { ...this.json, buffers: [{ uri, byteLength: this.data.length }] }
    return [
      { name, bytes: Buffer.from(JSON.stringify(json)) },
      { name: bufferName, bytes: this.data },
    ]
  }

  glb(): Uint8Array {
    const text = JSON.stringify({ buffers: [{ byteLength: this.data.length }], ...this.json })
    const json = Buffer.from(text + ' '.repeat(-Buffer.byteLength(text) & 3))
    const words = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer)
    const header = words(0x46546c67, 2, 28 + json.length + this.data.length, json.length, 0x4e4f534a)
    return new Uint8Array(Buffer.concat([header, json, words(this.data.length, 0x004e4942), this.data]))
  }
}

export async function imported(source: TinyGltf | Uint8Array | UploadedFile[]) {
  const files = Array.isArray(source)
    ? source
    : [{ name: 'model.glb', bytes: source instanceof TinyGltf ? source.glb() : source }]
  const blobs = new MemoryBlobs()
  const result = await importModel(files, await loadCodecs(), blobs.write)
  const model = modelFormat.decode(blobs.stored.get(result.hash)!)
  return { ...result, blobs, model, part: model.parts[0], mesh: model.parts[0].levels[0] }
}

export const rounded = (values: ArrayLike<number>): number[] =>
  Array.from(values, (value) => Math.round(value * 1000) / 1000 + 0)
