import type { Accessor, Animation, Node } from '@gltf-transform/core'
import { checkFinite, readFloats } from './accessors'
import type { Pose } from './matrices'
import { damaged } from './messages'

const WIDTHS = { translation: 3, rotation: 4, scale: 3 }

/** How one animation changes one property of a node. */
export interface Track {
  node: Node
  path: keyof Pose
  seconds: number
  valueAt(time: number): number[]
}

/** Gives a function that reads an animation's tracks. Tracks often share their keys, which are then read once. */
export function trackReader(): (animation: Animation) => Track[] {
  const known = new Map<Accessor, Float32Array>()
  const read = (accessor: Accessor, width: number): Float32Array => {
    if (accessor.getElementSize() !== width) throw damaged('its animation keys are of the wrong type')
    if (!known.has(accessor))
      known.set(accessor, checkFinite(readFloats(accessor, width, 'animation keys'), 'animation keys'))
    return known.get(accessor)!
  }
  return (animation) =>
    animation.listChannels().flatMap((channel) => {
      const [node, path, sampler] = [channel.getTargetNode(), channel.getTargetPath(), channel.getSampler()]
      if (!node || (path !== 'translation' && path !== 'rotation' && path !== 'scale')) return []
      if (!sampler) throw damaged('an animation uses a sampler that is not there')
      const width = WIDTHS[path]
      const keys = { times: read(sampler.getInput()!, 1), values: read(sampler.getOutput()!, width), width }
      const interpolation = sampler.getInterpolation()
      const needed = keys.times.length * width * (interpolation === 'CUBICSPLINE' ? 3 : 1)
      if (needed === 0 || keys.values.length < needed) throw damaged('an animation has fewer values than keys')
      return { node, path, seconds: keys.times.at(-1)!, valueAt: (time) => interpolate(keys, interpolation, time) }
    })
}

interface Keys {
  times: Float32Array
  values: Float32Array
  width: number
}

function interpolate({ times, values, width }: Keys, interpolation: string, time: number): number[] {
  const key = lastKeyBy(times, time)
  const element = (index: number): number[] => [...values.subarray(index * width, (index + 1) * width)]
  const cubic = interpolation === 'CUBICSPLINE'
  const from = element(cubic ? key * 3 + 1 : key)
  const span = times[key + 1] - times[key]
  const t = (time - times[key]) / span
  if (interpolation === 'STEP' || !(span > 0 && t > 0)) return from

  if (cubic) {
    const [leaving, arriving, to] = [2, 3, 4].map((offset) => element(key * 3 + offset))
    const ease = t * t * (3 - 2 * t)
    const bend = span * t * (1 - t)
    return from.map((value, at) => value + (to[at] - value) * ease + bend * ((1 - t) * leaving[at] - t * arriving[at]))
  }
  const to = element(key + 1)
  const [fromShare, toShare] = width === WIDTHS.rotation ? arcShares(from, to, t) : [1 - t, t]
  return from.map((value, at) => value * fromShare + to[at] * toShare)
}

/** Or the first key, if the time is before them all. Key times are 32-bit, so the time is rounded alike. */
function lastKeyBy(times: Float32Array, time: number): number {
  let [low, high] = [0, times.length - 1]
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (times[middle] <= Math.fround(time)) low = middle
    else high = middle - 1
  }
  return low
}

/** How much of each quaternion makes a steady turn, the short way round. */
function arcShares(from: number[], to: number[], t: number): [number, number] {
  const cos = from.reduce((sum, value, at) => sum + value * to[at], 0)
  const sign = cos < 0 ? -1 : 1
  if (cos * sign > 0.9999) return [1 - t, t * sign]
  const angle = Math.acos(cos * sign)
  return [Math.sin((1 - t) * angle) / Math.sin(angle), (sign * Math.sin(t * angle)) / Math.sin(angle)]
}
