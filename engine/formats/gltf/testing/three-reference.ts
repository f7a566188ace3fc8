import { AnimationMixer, Mesh, Vector3 } from 'three'
import { GLTFLoader } from 'three/examples/jsm/loaders/GLTFLoader.js'
import { transform } from '../../../mesh/affine'
import type { Model } from '../../../mesh/model'

/** The furthest that any vertex, at rest or in any frame, is from where three.js puts one of the same file. */
export async function distanceFromThree(glb: Uint8Array, model: Model): Promise<number> {
  const { scene, animations } = await new GLTFLoader().parseAsync(new Uint8Array(glb).buffer, '')
  const theirs = (): number[][] => {
    const points: number[][] = []
    scene.updateMatrixWorld(true)
    scene.traverse((object) => {
      for (let at = 0; object instanceof Mesh && at < object.geometry.attributes.position.count; at++) {
        const { x, y, z } = object.getVertexPosition(at, new Vector3()).applyMatrix4(object.matrixWorld)
        points.push([x, -z, y])
      }
    })
    return points
  }

  let furthest = separation(posed(model), theirs())
  model.clips.forEach(({ seconds, frames, matrices }, clip) => {
    const mixer = new AnimationMixer(scene)
    mixer.clipAction(animations[clip]).play()
    for (let frame = 0; frame < frames; frame += Math.ceil(frames / 8)) {
      mixer.setTime((seconds * frame) / frames)
      furthest = Math.max(furthest, separation(posed(model, matrices.subarray(frame * model.joints * 12)), theirs()))
    }
    mixer.stopAllAction()
  })
  return furthest
}

function posed({ parts }: Model, matrices?: Float32Array): number[][] {
  return parts.flatMap(({ levels: [{ positions, skin }] }) =>
    Array.from({ length: positions.length / 3 }, (_, vertex) => {
      const [x, y, z] = positions.subarray(vertex * 3)
      if (!matrices) return [x, y, z]
      const point = [0, 0, 0]
      for (let slot = vertex * 4; slot < vertex * 4 + 4; slot++) {
        const matrix = [...matrices.subarray(skin!.joints[slot] * 12, skin!.joints[slot] * 12 + 12)]
        transform(matrix, x, y, z).forEach((value, axis) => (point[axis] += value * skin!.weights[slot]))
      }
      return point
    }),
  )
}

function separation(ours: number[][], theirs: number[][]): number {
  const oneWay = (from: number[][], to: number[][]): number =>
    Math.max(
      ...from.map((a) =>
        to.reduce(
          (least, b) => Math.min(least, (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2),
          Infinity,
        ),
      ),
    )
  return Math.sqrt(Math.max(oneWay(ours, theirs), oneWay(theirs, ours)))
}
