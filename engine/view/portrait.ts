import { IDENTITY } from '../mesh/affine'
import type { Batch, RenderJob, Vec3 } from '../render/job'
import type { Footprint } from '../world/catalog'
import { linearColour } from '../world/colour'
import { footprintCentre, footprintTiles } from '../world/scenery'
import { Batcher, singleInstance } from './batcher'
import { environmentOf } from './environment'
import { PERMISSION_COLOURS } from './permission-colours'
import type { Shape } from './shape'
import { stand } from './standing'
import type { TextureLibrary } from './texture-library'
import { lerp, subtract } from './vector'
import { Viewpoint, type PaneSize } from './viewpoint'

export interface PortraitOptions extends PaneSize {
  yaw?: number
  pitch?: number
  /** Stands it on a grid of tiles, with this footprint marked. */
  footprint?: Footprint
  /** Into its idle clip. */
  seconds?: number
}

/** Shapes by themselves, filling the picture, against a transparent background. */
export function portraitJob(shapes: Shape[], textures: TextureLibrary, options: PortraitOptions): RenderJob {
  const { yaw = 32, pitch = 24, footprint, seconds } = options
  let centre: Vec3 = shapes[0]?.centre ?? [0, 0, 0]
  let radius = shapes[0]?.radius || 1
  const floor = footprint
    ? [{ centre: [0, 0, 0] as const, radius: Math.hypot(footprint.width, footprint.height) / 2 }]
    : []
  for (const other of [...shapes.slice(1), ...floor]) {
    const apart = Math.hypot(...subtract(other.centre, centre))
    const both = Math.max(radius, other.radius, (radius + apart + other.radius) / 2)
    if (apart > 0) centre = lerp(centre, other.centre, Math.min(1, (both - radius) / apart))
    radius = both
  }

  const batcher = new Batcher(textures)
  for (const shape of shapes) batcher.add({ ...stand(shape, IDENTITY, 1), seconds }, options.height / 2)
  const { camera } = new Viewpoint({ target: centre, yaw, pitch, distance: radius * (footprint ? 2.9 : 2.35) }, options)
  return {
    camera: { ...camera, near: radius / 4, far: radius * 8 },
    environment: { ...environmentOf({ timeOfDay: 10.5 }, 0), sky: undefined },
    shadows: footprint && { centre, radius: radius * 1.6, size: 1024, soft: true, fromGround: false },
    ground: [],
    batches: [...batcher.finish(), ...(footprint ? [gridUnder(footprint)] : [])],
  }
}

const TILE = {
  positions: Float32Array.of(0.03, 0.03, 0, 0.97, 0.03, 0, 0.97, 0.97, 0, 0.03, 0.97, 0),
  normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1),
  indices: Uint16Array.of(0, 1, 2, 0, 2, 3),
}

function gridUnder(footprint: Footprint): Batch {
  const pose = { x: 0, y: 0, rotation: 0, scale: 1 }
  const middle = footprintCentre(pose, footprint)
  const covered = footprintTiles(pose, footprint)
  const instances: number[] = []
  for (let row = -2; row < footprint.height + 2; row++)
    for (let column = -2; column < footprint.width + 2; column++) {
      const [x, y] = [column - footprint.width / 2, row - footprint.height / 2]
      const permission = covered.find((tile) => tile.x === x + middle.x && tile.y === y + middle.y)?.permission
      const colour = linearColour(permission ? PERMISSION_COLOURS[permission] : '#4a505c')
      instances.push(...singleInstance([1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, -0.005], colour))
    }
  return { mesh: TILE, material: {}, instances: new Float32Array(instances) }
}
