import { Document, NodeIO } from '@gltf-transform/core'

/** A 3 m cube of one linear colour. */
function cube([red, green, blue]: number[]): Document {
  const document = new Document()
  const buffer = document.createBuffer().setURI('cube.bin')
  const corners = Float32Array.from({ length: 24 }, (_, at) => ((Math.floor(at / 3) >> (at % 3)) & 1) * 3)
  const faces = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]] // prettier-ignore
  const indices = Uint16Array.from(faces.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]))
  const primitive = document
    .createPrimitive()
    .setAttribute('POSITION', document.createAccessor('', buffer).setType('VEC3').setArray(corners))
    .setIndices(document.createAccessor('', buffer).setArray(indices))
    .setMaterial(document.createMaterial().setBaseColorFactor([red, green, blue, 1]))
  document.createScene().addChild(document.createNode().setMesh(document.createMesh().addPrimitive(primitive)))
  return document
}

export const upload = (name: string, bytes: Uint8Array | string) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(bytes),
})

export const cubeGlb = async (colour: number[]) => upload('Cube.glb', await new NodeIO().writeBinary(cube(colour)))

export async function cubeGltf(colour: number[]) {
  const { json, resources } = await new NodeIO().writeJSON(cube(colour))
  return { gltf: upload('Cube.gltf', JSON.stringify(json)), bin: upload('cube.bin', resources['cube.bin']) }
}
