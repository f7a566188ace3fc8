import type { Environment, Vec3 } from '../render/job'
import { linearColour } from '../world/colour'
import type { Settings } from '../world/settings'
import { lerp, normalise, scale } from './vector'

interface Light {
  sun: Vec3
  sky: Vec3
  zenith: Vec3
  horizon: Vec3
}

const light = (
  sun: string,
  sunStrength: number,
  sky: string,
  skyStrength: number,
  zenith: string,
  horizon: string,
): Light => ({
  sun: scale(linearColour(sun), sunStrength),
  sky: scale(linearColour(sky), skyStrength),
  zenith: linearColour(zenith),
  horizon: linearColour(horizon),
})

const DAY = light('#fff1d6', 0.8, '#d3e2ff', 0.47, '#5b9be6', '#cfe5f5')
const GOLDEN = light('#ffc483', 1.45, '#c9cff2', 0.55, '#6a8fd0', '#f7dcb8')
const TWILIGHT = light('#ff8f66', 0, '#b7a8dc', 0.5, '#424f8f', '#e9a58b')
/** Bright enough to work and play by. */
const NIGHT = light('#a9c1ff', 0.42, '#8196dc', 0.34, '#0d1533', '#2a3a66')

/** By hours from noon. Nothing casts a shadow at twilight, which is when the moon takes over from the sun. */
const BY_HOURS_FROM_NOON: [hours: number, light: Light][] = [[0, DAY], [3.2, DAY], [5.3, GOLDEN], [6.5, TWILIGHT], [7.8, NIGHT], [12, NIGHT]] // prettier-ignore

export function environmentOf(
  { timeOfDay, waterLevel }: Pick<Settings, 'timeOfDay' | 'waterLevel'>,
  seconds: number,
): Environment {
  const fromNoon = Math.abs(timeOfDay - 12)
  const later = Math.max(
    1,
    BY_HOURS_FROM_NOON.findIndex(([hours]) => hours >= fromNoon),
  )
  const [[start, before], [end, after]] = BY_HOURS_FROM_NOON.slice(later - 1)
  const now = (name: keyof Light): Vec3 => lerp(before[name], after[name], (fromNoon - start) / (end - start))

  // Both rise in the east and cross the southern sky.
  const hoursFromPeak = fromNoon <= 6.5 ? timeOfDay - 12 : ((timeOfDay + 12) % 24) - 12
  const angle = (hoursFromPeak / 6.5) * (Math.PI / 2)
  return {
    sunDirection: normalise([-Math.sin(angle), -0.2 - 0.42 * Math.cos(angle), 0.14 + 0.86 * Math.cos(angle)]),
    sunLight: now('sun'),
    skyLight: now('sky'),
    groundLight: lerp(scale(now('sky'), 0.5), now('sun'), 0.12),
    sky: { zenith: now('zenith'), horizon: now('horizon') },
    waterLevel,
    seconds,
  }
}
