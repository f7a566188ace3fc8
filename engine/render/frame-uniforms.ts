import { Matrix4, Vector3 } from 'three'
import type { Camera, Environment, Shadows } from './job'
import type { Uniforms } from './materials'

const NO_FOG = [1e9, 2e9]

function viewMatrix(position: Vector3, forward: Vector3, up: Vector3): Matrix4 {
  return new Matrix4().lookAt(new Vector3(), forward, up).setPosition(position).invert()
}

export function setCamera(
  uniforms: Uniforms,
  { position, forward, up, near, far, lens }: Camera,
  { width, height }: { width: number; height: number },
): void {
  const aspect = width / height
  const orthographic = 'height' in lens
  const top = orthographic ? lens.height / 2 : Math.tan((lens.fieldOfView * Math.PI) / 360)
  const side = top * aspect
  const projection = orthographic
    ? new Matrix4().makeOrthographic(-side, side, top, -top, near, far)
    : new Matrix4().makePerspective(-side * near, side * near, top * near, -top * near, near, far)
  const ahead = new Vector3(...forward)
  const right = ahead
    .clone()
    .cross(new Vector3(...up))
    .normalize()

  uniforms.viewProjection.value = projection.multiply(viewMatrix(new Vector3(...position), ahead, new Vector3(...up)))
  uniforms.eye.value = position
  uniforms.forward.value = forward
  uniforms.paneUp.value = right.clone().cross(ahead).multiplyScalar(top).toArray()
  uniforms.paneRight.value = right.multiplyScalar(side).toArray()
  uniforms.orthographic.value = Number(orthographic)
  uniforms.pixelSize.value = orthographic ? [(2 * top) / height, 0] : [0, (2 * top) / height]
  uniforms.aspect.value = aspect
}

export function setEnvironment(uniforms: Uniforms, environment: Environment): void {
  const { sky, fog, skyLight } = environment
  for (const name of ['sunDirection', 'sunLight', 'skyLight', 'groundLight'] as const)
    uniforms[name].value = environment[name]
  uniforms.zenith.value = sky?.zenith ?? skyLight
  uniforms.horizon.value = sky?.horizon ?? skyLight
  uniforms.fogRange.value = fog ? [fog.near, fog.far] : NO_FOG
  uniforms.waterLevel.value = environment.waterLevel ?? 0
  uniforms.seconds.value = environment.seconds
}

/** The sun's view of the sphere. It moves in whole texels, so that shadows' edges do not crawl as the camera does. */
export function sunProjection({ centre, radius, size }: Shadows, { sunDirection }: Environment): Matrix4 {
  const up = Math.abs(sunDirection[2]) > 0.99 ? new Vector3(0, 1, 0) : new Vector3(0, 0, 1)
  const view = viewMatrix(new Vector3(), new Vector3(...sunDirection).negate(), up)
  const texel = (2 * radius) / size
  const { x, y, z } = new Vector3(...centre).applyMatrix4(view).divideScalar(texel).round().multiplyScalar(texel)
  const depth = 2 * radius + 200
  return new Matrix4()
    .makeOrthographic(x - radius, x + radius, y + radius, y - radius, -z - depth, -z + depth)
    .multiply(view)
}
