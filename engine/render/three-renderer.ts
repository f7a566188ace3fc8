import { Camera, Scene, WebGLRenderer, WebGLRenderTarget } from 'three'
import { batchDrawable, groundDrawable, objectFor, textureGroupsOf, type Drawable, type Gpu } from './drawables'
import { setCamera, setEnvironment } from './frame-uniforms'
import { GpuAtlases } from './gpu-atlases'
import { GpuLedger } from './gpu-ledger'
import { noiseTexture } from './gpu-textures'
import type { Batch, FrameStats, Mesh, Pane, Pixels, Renderer, RenderJob } from './job'
import { Materials, type Pass } from './materials'
import { ShadowMap } from './shadow-map'

const WHOLE_PANE: Mesh = {
  positions: new Float32Array([-1, -1, 0, 3, -1, 0, -1, 3, 0]),
  indices: new Uint16Array([0, 1, 2]),
}
const SHADOW_PASS: Pass = { depthOnly: true, water: false, softShadows: false, wireframe: false, muted: false }

const castsShadow = ({ material }: Batch): boolean =>
  !material.unlit && !material.transparent && !material.overlay && !material.vivid
const isDrawn = ({ mesh, instances }: Batch): boolean => mesh.indices.length > 0 && instances.length > 0

export interface RendererOptions {
  /** There is no GPU: edges are not multisampled, and textures are filtered more cheaply. */
  software: boolean
  /** The context was lost and is back, so the picture needs drawing again. */
  onRestored?(): void
}

/** Whether WebGL here runs on the CPU. Undefined where there is no WebGL 2 at all. */
export function detectSoftwareWebGl(): boolean | undefined {
  const gl = document.createElement('canvas').getContext('webgl2')
  if (!gl) return undefined
  // Firefox names the device in RENDERER, and warns about the extension that the others need.
  const plain = String(gl.getParameter(gl.RENDERER))
  const info = plain.startsWith('WebKit') ? gl.getExtension('WEBGL_debug_renderer_info') : null
  return /swiftshader|llvmpipe|software|basic render/i.test(
    info ? String(gl.getParameter(info.UNMASKED_RENDERER_WEBGL)) : plain,
  )
}

export class ThreeRenderer implements Renderer {
  private readonly gl: WebGLRenderer
  private readonly gpu: Gpu
  private readonly shadowMap: ShadowMap
  private readonly noise = noiseTexture()
  private readonly scene = new Scene()
  /** three asks for one; the shaders take their matrices from uniforms. */
  private readonly unusedCamera = new Camera()
  private readonly listening = new AbortController()

  constructor(
    private readonly canvas: HTMLCanvasElement,
    { software, onRestored }: RendererOptions,
  ) {
    const context = canvas.getContext('webgl2', {
      alpha: false,
      antialias: !software,
      powerPreference: 'high-performance',
    })
    if (!context) throw new Error('This browser has no WebGL 2.')
    this.gl = new WebGLRenderer({ canvas, context })
    this.gl.autoClear = this.gl.sortObjects = this.gl.info.autoReset = this.scene.matrixWorldAutoUpdate = false
    this.gpu = {
      ledger: new GpuLedger(),
      atlases: new GpuAtlases(this.gl),
      materials: new Materials(software),
      frame: 0,
    }
    this.shadowMap = new ShadowMap(this.gl)

    const { signal } = this.listening
    // Everything is made again from the next job. It is let go while the context is lost, when freeing is harmless.
    canvas.addEventListener('webglcontextlost', () => this.release(), { signal })
    canvas.addEventListener('webglcontextrestored', () => onRestored?.(), { signal })
  }

  draw(width: number, height: number, panes: Pane[]): FrameStats {
    const { gl, gpu } = this
    if (gl.getContext().isContextLost()) return { drawCalls: 0, triangles: 0, gpuBytes: 0, uploadedBytes: 0 }
    if (this.canvas.width !== width || this.canvas.height !== height) gl.setSize(width, height, false)
    gl.info.reset()
    const atlasBytes = this.begin(panes.map(({ job }) => job))
    for (const pane of panes)
      this.drawJob(pane.job, pane, () => {
        const bottom = height - pane.y - pane.height
        const [from, to] = pane.columns ?? [pane.x, pane.x + pane.width]
        gl.setRenderTarget(null)
        gl.setViewport(pane.x, bottom, pane.width, pane.height)
        gl.setScissor(from, bottom, to - from, pane.height)
        gl.setScissorTest(true)
      })
    const uploadedBytes = gpu.ledger.uploadedBytes + atlasBytes
    gpu.ledger.endFrame()
    const gpuBytes = gpu.ledger.bytes + gpu.atlases.bytes + this.shadowMap.bytes
    return { drawCalls: gl.info.render.calls, triangles: gl.info.render.triangles, gpuBytes, uploadedBytes }
  }

  async capture(width: number, height: number, job: RenderJob): Promise<Pixels> {
    if (this.gl.getContext().isContextLost()) throw new Error('The WebGL context is lost.')
    const target = new WebGLRenderTarget(width, height)
    this.begin([job])
    this.drawJob(job, { width, height }, () => this.gl.setRenderTarget(target))
    const upsideDown = new Uint8Array(width * height * 4)
    await this.gl.readRenderTargetPixelsAsync(target, 0, 0, width, height, upsideDown).finally(() => target.dispose())

    const data = new Uint8Array(upsideDown.length)
    for (let row = 0, stride = width * 4; row < height; row++)
      data.set(upsideDown.subarray(row * stride, (row + 1) * stride), (height - 1 - row) * stride)
    return { width, height, data }
  }

  dispose(): void {
    this.listening.abort()
    this.release()
    this.gl.dispose()
  }

  private release(): void {
    const { gpu } = this
    gpu.ledger.clear()
    for (const resource of [gpu.atlases, gpu.materials, this.shadowMap, this.noise]) resource.dispose()
    gpu.atlases = new GpuAtlases(this.gl)
  }

  /** Returns the bytes sent to the atlases. */
  private begin(jobs: RenderJob[]): number {
    const { atlases, materials } = this.gpu
    this.gpu.frame++
    const bytes = atlases.prepare(textureGroupsOf(jobs))
    materials.uniforms.noise.value = this.noise
    materials.uniforms.atlases.value = atlases.texture
    materials.uniforms.atlasCount.value = atlases.layers
    return bytes
  }

  private drawJob(job: RenderJob, size: { width: number; height: number }, bindTarget: () => void): void {
    const { gpu } = this
    const { materials } = gpu
    const batches = job.batches.filter(isDrawn)
    const ground = job.ground.map((patch) => groundDrawable(gpu, patch))
    const objects = batches.map((batch) => batchDrawable(gpu, batch))

    const groundCasts = job.shadows?.fromGround ?? false
    const casters = [
      ...(groundCasts ? job.ground : []).map(({ mesh }) => mesh),
      ...batches.filter(castsShadow).flatMap(({ mesh, material, instances }) => [mesh, material, instances]),
    ]
    this.shadowMap.update(job, materials.uniforms, casters, () =>
      this.render(
        [...objects.filter((_, index) => castsShadow(batches[index])), ...(groundCasts ? ground : [])],
        SHADOW_PASS,
      ),
    )

    // What stands on the ground goes first and the sky last, so that hidden pixels are never shaded.
    const drawables = [...objects, ...ground]
    if (job.environment.sky)
      drawables.push({ object: objectFor(gpu, WHOLE_PANE), material: (pass) => materials.sky(pass) })
    if (job.showAtlases && gpu.atlases.layers > 0)
      drawables.push({ object: objectFor(gpu, WHOLE_PANE), material: () => materials.atlasView() })

    setCamera(materials.uniforms, job.camera, size)
    setEnvironment(materials.uniforms, job.environment)
    bindTarget()
    this.gl.setClearColor(0, 0)
    this.gl.clear()
    this.render(drawables, {
      depthOnly: false,
      softShadows: job.shadows?.soft ?? false,
      water: job.environment.waterLevel !== undefined,
      wireframe: job.wireframe ?? false,
      muted: job.environment.muted ?? false,
    })
  }

  private render(drawables: Drawable[], pass: Pass): void {
    for (const { object, material } of drawables) object.material = material(pass)
    this.scene.children = drawables.map(({ object }) => object)
    this.gl.render(this.scene, this.unusedCamera)
    // A clear obeys the masks that the last material left.
    this.gl.state.buffers.depth.setMask(true)
    this.gl.state.buffers.color.setMask(true)
  }
}
