import {
  DepthTexture,
  LessEqualCompare,
  LinearFilter,
  Matrix4,
  RedFormat,
  WebGLRenderTarget,
  type WebGLRenderer,
} from 'three'
import { sunProjection } from './frame-uniforms'
import type { RenderJob } from './job'
import type { Uniforms } from './materials'

const TO_TEXTURE_SPACE = new Matrix4().makeTranslation(0.5, 0.5, 0.5).multiply(new Matrix4().makeScale(0.5, 0.5, 0.5))

/** The depth of the world as the sun sees it. It is drawn again only when the sun's view or what is in it has changed. */
export class ShadowMap {
  private target?: WebGLRenderTarget
  private drawn?: { projection: Matrix4; casters: unknown[] }

  constructor(private readonly gl: WebGLRenderer) {}

  get bytes(): number {
    return (this.target?.width ?? 0) ** 2 * 5
  }

  /** `casters` is whatever identifies the things that `drawCasters` would draw. */
  update({ shadows, environment }: RenderJob, uniforms: Uniforms, casters: unknown[], drawCasters: () => void): void {
    // A shadow sampler needs a depth texture behind it even when it is never read.
    const target = this.targetOf(shadows?.size ?? this.target?.width ?? 1)
    uniforms.shadowMap.value = target.depthTexture
    uniforms.shadowTexel.value = shadows ? [(2 * shadows.radius) / shadows.size, 1 / shadows.size] : [0, 0]
    if (!shadows) return

    const projection = sunProjection(shadows, environment)
    uniforms.shadowMatrix.value = TO_TEXTURE_SPACE.clone().multiply(projection)
    const { drawn } = this
    const sameCasters =
      drawn?.casters.length === casters.length && casters.every((caster, index) => caster === drawn.casters[index])
    if ((sameCasters || shadows.mayLag) && drawn?.projection.equals(projection)) return

    uniforms.viewProjection.value = projection
    this.gl.setRenderTarget(target)
    this.gl.clear(false, true, false)
    drawCasters()
    this.drawn = { projection, casters }
  }

  dispose(): void {
    this.target?.dispose()
    this.target = this.drawn = undefined
  }

  private targetOf(size: number): WebGLRenderTarget {
    if (this.target?.width === size) return this.target
    this.dispose()
    const depthTexture = new DepthTexture(size, size)
    depthTexture.compareFunction = LessEqualCompare
    depthTexture.minFilter = depthTexture.magFilter = LinearFilter
    this.target = new WebGLRenderTarget(size, size, { depthTexture, format: RedFormat })
    this.gl.initRenderTarget(this.target)
    return this.target
  }
}
