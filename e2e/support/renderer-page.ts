import { runCase } from '../../engine/render/testing/conformance'
import { ThreeRenderer } from '../../engine/render/three-renderer'

// One renderer for all cases, so that whatever one leaves behind shows in the next.
const renderers = [true, false].map((software) => new ThreeRenderer(document.createElement('canvas'), { software }))

export async function run(name: string, software: boolean) {
  const { wrongPixels, ...pictures } = await runCase(renderers[software ? 0 : 1], name)
  return { wrongPixels, pictures: Object.entries(pictures).map(([title, { data }]) => ({ title, bytes: [...data] })) }
}
