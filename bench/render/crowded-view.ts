import { History } from '../../engine/draft/history'
import type { RenderJob } from '../../engine/render/job'
import { ThreeRenderer } from '../../engine/render/three-renderer'
import { Workbench } from '../../engine/tools/workbench'
import { EditorOverlays } from '../../engine/view/editor/editor-overlays'
import { QUALITIES } from '../../engine/view/quality'
import { Scene } from '../../engine/view/scene'
import { WorldView } from '../../engine/view/world-view'
import { openCrowdedWorld, SIDE } from './crowded-world'
import { plainThree } from './plain-three'

const SIZE = { width: 1280, height: 720 }
const BRUSH_RADIUS = 16

export interface Frame {
  /** From the first line of script to the last pixel. */
  totalMs: number
  scriptMs: number
  drawCalls: number
  triangles: number
}

const orbitAt = (frame: number) => ({
  target: [SIDE / 2, SIDE * 0.42, 10] as const,
  yaw: Math.sin(frame / 9) * 4,
  pitch: 50,
  distance: 1010,
})

async function measure(
  canvas: HTMLCanvasElement,
  warmUp: number,
  count: number,
  draw: (frame: number) => Pick<Frame, 'drawCalls' | 'triangles'>,
) {
  const gl = canvas.getContext('webgl2')!
  const frames: Frame[] = []
  for (let frame = -warmUp; frame < count; frame++) {
    await new Promise((resolve) => setTimeout(resolve))
    const start = performance.now()
    const { drawCalls, triangles } = draw(frame)
    const scriptMs = performance.now() - start
    // Reading a pixel waits until the picture is finished.
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))
    if (frame >= 0) frames.push({ totalMs: performance.now() - start, scriptMs, drawCalls, triangles })
  }
  return frames
}

/** Runs in the browser: the whole crowded world in view, drawn both ways, with the camera moving in every frame. */
export async function compare() {
  const { draft, readBlob } = await openCrowdedWorld()
  const view = new WorldView(draft, readBlob)
  view.quality = QUALITIES.medium
  const scene = new Scene(view)
  const overlays = new EditorOverlays(scene)
  const workbench = new Workbench(draft, new History(draft))
  const [ourCanvas, plainCanvas] = [0, 1].map(() => Object.assign(document.createElement('canvas'), SIZE))
  const renderer = new ThreeRenderer(ourCanvas, { software: true })

  function jobAt(frame: number): RenderJob {
    scene.aim(orbitAt(frame), SIZE)
    scene.begin({ seconds: 0 })
    const marks = { preview: workbench.preview, content: draft.content, scenery: draft.scenery, editing: true }
    return scene.finish(overlays.draw(marks).batches)
  }
  function drawOurs(frame: number) {
    const stats = renderer.draw(SIZE.width, SIZE.height, [{ x: 0, y: 0, ...SIZE, job: jobAt(frame) }])
    view.endFrame()
    return stats
  }

  const ours = await measure(ourCanvas, 30, 90, drawOurs)
  const outOfView = [...draft.content.scenery.values()].filter(
    ({ x, y }) => !scene.viewpoint.project([x, y, scene.surfaceHeight(x, y)]),
  ).length
  drawOurs(0)
  const ourPicture = ourCanvas.toDataURL()

  renderer.draw(SIZE.width, SIZE.height, [{ x: 0, y: 0, ...SIZE, job: { ...jobAt(0), batches: [] } }])
  const barePicture = ourCanvas.toDataURL()

  const drawPlain = plainThree(plainCanvas, draft, view, jobAt(0))
  const jobs = Array.from({ length: 7 }, (_, frame) => jobAt(frame))
  const plain = await measure(plainCanvas, 2, 7, (frame) => drawPlain(jobs[Math.abs(frame)]))
  drawPlain(jobs[0])
  const plainPicture = plainCanvas.toDataURL()

  // The real tool, driven as at 60 frames a second, across the middle of the world and many chunk borders.
  workbench.chooseTool('raise')
  workbench.setOptions({ radius: BRUSH_RADIUS })
  const pointerAt = (frame: number) => {
    const [x, y] = scene.pickGround(scene.viewpoint.rayThrough(520 + frame * 1.5, 330 + Math.sin(frame / 24) * 40))!
    return { ground: { x, y } }
  }
  workbench.press(pointerAt(-60))
  const sculpting = await measure(ourCanvas, 60, 180, (frame) => {
    workbench.move(pointerAt(frame))
    workbench.tick(1 / 60)
    return drawOurs(frame)
  })

  return {
    ours,
    plain,
    sculpting,
    ourPicture,
    plainPicture,
    barePicture,
    outOfView,
    pieces: draft.content.scenery.size,
  }
}
