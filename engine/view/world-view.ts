import type { ReadBlob } from '../world/blobs'
import { Downloads } from './downloads'
import { GroundView } from './ground-view'
import { QUALITIES, type Quality } from './quality'
import { SceneryView } from './scenery-view'
import { ShapeLibrary } from './shape-library'
import { TextureLibrary } from './texture-library'
import type { ViewedWorld } from './viewed-world'

export interface Diagnostics {
  wireframe?: boolean
  levels?: boolean
  atlases?: boolean
}

/** All that the panes of one world share, so that each mesh and texture exists once however many show it. */
export class WorldView {
  quality: Quality = QUALITIES.medium
  diagnostics: Diagnostics = {}
  readonly downloads = new Downloads()
  readonly textures: TextureLibrary
  readonly shapes: ShapeLibrary
  readonly ground: GroundView
  readonly scenery: SceneryView

  constructor(
    readonly world: ViewedWorld,
    readBlob: ReadBlob,
  ) {
    this.textures = new TextureLibrary(readBlob, this.downloads)
    this.shapes = new ShapeLibrary(world, readBlob, this.downloads)
    this.ground = new GroundView(world, this.textures)
    this.scenery = new SceneryView(world, this.shapes)
  }

  /** Call after each picture, once every pane has made its job. */
  endFrame(): void {
    for (const cache of [this.textures, this.shapes, this.ground, this.scenery]) cache.endFrame()
  }
}
