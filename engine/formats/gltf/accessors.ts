import { MathUtils, type Accessor } from '@gltf-transform/core'
import { damaged } from './messages'

/** Reads `width` numbers from each of the listed elements, or from all, undoing any quantisation. */
export function readFloats(accessor: Accessor, width: number, what: string, elements?: Uint32Array): Float32Array {
  const [source, stride, count] = [accessor.getArray()!, accessor.getElementSize(), accessor.getCount()]
  if (stride < width) throw damaged(`its ${what} are of the wrong type, ${accessor.getType()}`)
  const [normalised, type] = [accessor.getNormalized(), accessor.getComponentType()]
  const length = elements?.length ?? Math.floor(count)
  const floats = new Float32Array(length * width)
  for (let to = 0; to < length; to++) {
    const element = elements ? elements[to] : to
    if (element >= count) throw damaged(`a triangle uses vertex ${element}, but there are only ${count} ${what}`)
    for (let part = 0; part < width; part++) {
      const value = source[element * stride + part]
      floats[to * width + part] = normalised ? MathUtils.decodeNormalizedInt(value, type) : value
    }
  }
  return floats
}

export function checkFinite(values: Float32Array, what: string): Float32Array {
  if (!values.every(Number.isFinite)) throw damaged(`some of its ${what} are not finite numbers`)
  return values
}
