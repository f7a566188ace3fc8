import { modelsOf } from '@/engine/draft/catalog-edits'
import type { EntryKey } from '@/engine/draft/catalog-entries'
import { IDENTITY, placement } from '@/engine/mesh/affine'
import { builtinModel } from '@/engine/mesh/builtin'
import { colourGround } from '@/engine/mesh/ground-cover'
import { mergeMeshes } from '@/engine/mesh/merge'
import { proposeFootprint } from '@/engine/mesh/propose-footprint'
import { GROUND_CELLS, type RenderJob } from '@/engine/render/job'
import { portraitJob, type PortraitOptions } from '@/engine/view/portrait'
import { createShape, type Shape } from '@/engine/view/shape'
import { ONE_TILE, stand } from '@/engine/view/standing'
import { Viewpoint } from '@/engine/view/viewpoint'
import type { Footprint, Ground } from '@/engine/world/catalog'
import { linearColour } from '@/engine/world/colour'
import { chunkKey } from '@/engine/world/coordinates'
import type { Prefab } from '@/engine/world/prefab'
import { footprintCentre } from '@/engine/world/scenery'
import type { Editor } from '../editor/editor'

/** The side of a ground's sample, in metres. */
const SAMPLE = 8
const SAMPLE_MESH = {
  positions: Float32Array.of(0, 0, 0, SAMPLE, 0, 0, SAMPLE, SAMPLE, 0, 0, SAMPLE, 0),
  normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1),
  indices: Uint16Array.of(0, 1, 2, 0, 2, 3),
}

function groundJob({ view }: Editor, ground: Ground, { yaw = 0, pitch, ...size }: PortraitOptions): RenderJob {
  const node = { key: chunkKey(0, 0), level: 0, spacing: 1, edges: [], corners: [] }
  const cover = colourGround(node, new Uint16Array(GROUND_CELLS ** 2), () => ground)
  const textures = [view.textures.ground(ground, size.width / SAMPLE)]
  const target = [SAMPLE / 2, SAMPLE / 2, 0] as const
  // With no pitch it is a swatch: a few metres, from straight above.
  const orbit = pitch ? { pitch: Math.min(89, pitch + 16), distance: SAMPLE * 1.8 } : { pitch: 90, distance: 3 }
  const { camera } = new Viewpoint({ target, yaw, ...orbit }, size)
  return { ...portraitJob([], view.textures, size), camera, ground: [{ mesh: SAMPLE_MESH, cover, textures }] }
}

function prefabShapes({ view, workbench }: Editor, { parts }: Prefab): Shape[] {
  return parts.flatMap((part) => {
    const kind = workbench.draft.content.sceneryKinds.get(part.kind)
    const { x, y } = footprintCentre(part, kind?.footprint ?? ONE_TILE)
    const place = placement(x, y, 0, part.rotation, part.scale)
    return view.shapes.of(kind?.renderable).map((shape) => {
      const { matrix, tint, centre, radius } = stand(
        shape,
        place,
        part.scale,
        part.tint ? linearColour(part.tint) : undefined,
      )
      return { ...shape, matrix, tint, centre, radius }
    })
  })
}

/** An entry by itself. A kind or a look stands on tiles. */
export function entryJob(editor: Editor, { collection, id }: EntryKey, options: PortraitOptions): RenderJob {
  const { shapes, textures } = editor.view
  const { content } = editor.workbench.draft
  const entry = content[collection].get(id)
  if (entry && collection === 'grounds') return groundJob(editor, content.grounds.get(id)!, options)
  if (entry && collection === 'prefabs')
    return portraitJob(prefabShapes(editor, content.prefabs.get(id)!), textures, options)
  // A tile would dwarf an item.
  if (collection === 'items') return portraitJob(shapes.of(content.items.get(id)?.renderable), textures, options)
  const kind = collection === 'sceneryKinds' || collection === 'entityKinds' ? content[collection].get(id) : undefined
  // The tiles under a look show its scale, which a picture that it fills would not.
  if (!kind) return portraitJob(entry ? shapes.of(id) : [], textures, { ...options, footprint: ONE_TILE })
  const footprint = 'footprint' in kind ? kind.footprint : { ...ONE_TILE, width: kind.width, height: kind.height }
  return portraitJob(shapes.of(kind.renderable), textures, { ...options, footprint })
}

/** An uploaded model is fetched only for a look, so one that no look shows has an empty picture. */
export function modelJob({ view, workbench }: Editor, model: string, options: PortraitOptions): RenderJob {
  const builtin = model.startsWith('builtin:') && builtinModel(model.slice('builtin:'.length))
  if (builtin) return portraitJob([createShape(builtin, IDENTITY)], view.textures, options)
  const [id, look] = [...workbench.draft.content.renderables].find(([, each]) => modelsOf(each).includes(model)) ?? []
  const [models, shapes] = [modelsOf(look), view.shapes.of(id)]
  return portraitJob(shapes.length === models.length ? [shapes[models.indexOf(model)]] : [], view.textures, options)
}

/** A look from straight above with no perspective, north up, in a square of that many metres about its middle. */
export function planJob(
  { view }: Editor,
  renderable: string,
  metres: number,
  pixels: number,
  roofs: boolean,
): RenderJob {
  const shapes = view.shapes.of(renderable).map((shape) => ({
    ...shape,
    model: { ...shape.model, parts: shape.model.parts.filter(({ roof }) => roofs || !roof) },
  }))
  const above = Math.max(0, ...shapes.map(({ top }) => top)) + 2
  return {
    ...portraitJob(shapes, view.textures, { width: pixels, height: pixels }),
    camera: {
      position: [0, 0, above],
      forward: [0, 0, -1],
      up: [0, 1, 0],
      near: 1,
      far: above * 3,
      lens: { height: metres },
    },
  }
}

/** For all of a look's models together. */
export function footprintFor(shapes: Shape[]): Footprint {
  const parts = shapes.flatMap(({ model, matrix, tint }) =>
    model.parts.map(({ levels }) => ({ levels: levels.map((mesh) => mergeMeshes([{ mesh, matrix, tint }])) })),
  )
  return proposeFootprint({ parts, joints: 0, clips: [] }, IDENTITY)
}
