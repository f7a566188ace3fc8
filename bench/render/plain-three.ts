import * as THREE from 'three'
import type { Draft } from '../../engine/draft/draft'
import { groundShade } from '../../engine/mesh/ground-cover'
import type { Mesh } from '../../engine/mesh/model'
import type { RenderJob } from '../../engine/render/job'
import { baseOf, standScenery } from '../../engine/view/standing'
import type { WorldView } from '../../engine/view/world-view'
import { byteToLinear, colourBytes } from '../../engine/world/colour'
import { cornerHeight, tileValue } from '../../engine/world/terrain'

function geometryOf({
  positions,
  normals,
  colours,
  indices,
}: Pick<Mesh, 'positions' | 'colours' | 'indices'> & Partial<Mesh>) {
  const geometry = new THREE.BufferGeometry()
  geometry.setAttribute('position', new THREE.BufferAttribute(positions, 3))
  geometry.setAttribute('color', new THREE.BufferAttribute(colours, 3))
  geometry.setIndex(new THREE.BufferAttribute(indices, 1))
  if (normals) geometry.setAttribute('normal', new THREE.BufferAttribute(normals, 3))
  else geometry.computeVertexNormals()
  return geometry
}

function groundGeometry({ terrain, content }: Draft) {
  const side = terrain.bounds.width
  const bytes = new Map([...content.grounds.values()].map(({ code, colour }) => [code, colourBytes(colour)]))
  const [positions, colours, indices]: number[][] = [[], [], []]
  for (let y = 0; y <= side; y++)
    for (let x = 0; x <= side; x++) {
      const at = y * (side + 1) + x
      positions.push(x, y, cornerHeight(terrain, x, y)! / 1000)
      colours.push(
        ...bytes.get(tileValue(terrain, 'grounds', x, y)!)!.map((byte) => byteToLinear(byte * (1 + groundShade(x, y)))),
      )
      if (x < side && y < side) indices.push(at, at + 1, at + side + 2, at, at + side + 2, at + side + 1)
    }
  return geometryOf({
    positions: new Float32Array(positions),
    colours: new Float32Array(colours),
    indices: new Uint32Array(indices),
  })
}

/**
 * The baseline: one full-detail ground mesh and a Mesh for each object, lit as the job says. It is given every saving
 * that costs nothing: shared geometry and materials, matrices that are computed once, and a shadow map that is drawn once.
 */
export function plainThree(
  canvas: HTMLCanvasElement,
  draft: Draft,
  view: WorldView,
  { environment, shadows }: RenderJob,
) {
  const renderer = new THREE.WebGLRenderer({ canvas, alpha: true, antialias: false })
  renderer.shadowMap.enabled = renderer.shadowMap.needsUpdate = true
  renderer.shadowMap.autoUpdate = false
  const scene = new THREE.Scene()
  const colour = (rgb: readonly number[]) => new THREE.Color().fromArray(rgb)

  // three's lights are in units that its materials divide by π.
  const sky = new THREE.HemisphereLight(colour(environment.skyLight), colour(environment.groundLight), Math.PI)
  sky.position.set(0, 0, 1)
  const sun = new THREE.DirectionalLight(colour(environment.sunLight), Math.PI)
  const { centre, radius, size } = shadows!
  sun.target.position.fromArray(centre)
  sun.position
    .fromArray(environment.sunDirection)
    .multiplyScalar(2 * radius)
    .add(sun.target.position)
  sun.castShadow = true
  sun.shadow.mapSize.set(size, size)
  sun.shadow.normalBias = (4 * radius) / size
  Object.assign(sun.shadow.camera, { left: -radius, right: radius, top: radius, bottom: -radius, far: 4 * radius })
  scene.add(sky, sun, sun.target)
  scene.fog = new THREE.Fog(colour(environment.sky!.horizon), environment.fog!.near, environment.fog!.far)

  const geometries = new Map<Mesh, THREE.BufferGeometry>()
  const materials = new Map<string, THREE.Material>()
  function add(geometry: THREE.BufferGeometry, tint: readonly number[], matrix = new THREE.Matrix4()) {
    if (!materials.has(tint.join()))
      materials.set(
        tint.join(),
        new THREE.MeshLambertMaterial({ vertexColors: true, color: colour(tint), shadowSide: THREE.DoubleSide }),
      )
    const mesh = new THREE.Mesh(geometry, materials.get(tint.join()))
    mesh.applyMatrix4(matrix)
    mesh.castShadow = mesh.receiveShadow = true
    scene.add(mesh)
  }
  add(groundGeometry(draft), [1, 1, 1])
  for (const scenery of draft.content.scenery.values()) {
    const kind = draft.content.sceneryKinds.get(scenery.kind)!
    for (const { shape, matrix, tint } of standScenery(
      scenery,
      view.shapes.of(kind.renderable),
      baseOf(draft, scenery, kind),
    ))
      for (const [mesh] of shape.model.parts.map(({ levels }) => levels)) {
        if (!geometries.has(mesh)) geometries.set(mesh, geometryOf(mesh))
        add(geometries.get(mesh)!, tint, new THREE.Matrix4().fromArray([...matrix, 0, 0, 0, 1]).transpose())
      }
  }
  scene.updateMatrixWorld()
  scene.matrixWorldAutoUpdate = false

  return ({ camera: { position, forward, up, near, far, lens } }: RenderJob) => {
    const camera = new THREE.PerspectiveCamera(
      'fieldOfView' in lens ? lens.fieldOfView : 0,
      canvas.width / canvas.height,
      near,
      far,
    )
    camera.position.fromArray(position)
    camera.up.fromArray(up)
    camera.lookAt(camera.position.clone().add(new THREE.Vector3().fromArray(forward)))
    renderer.render(scene, camera)
    return { drawCalls: renderer.info.render.calls, triangles: renderer.info.render.triangles }
  }
}
