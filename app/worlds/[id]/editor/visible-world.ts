import type { Workbench } from '@/engine/tools/workbench'
import { VisibleScenery } from '@/engine/view/editor/visible-scenery'
import type { ViewedWorld } from '@/engine/view/viewed-world'

/** The draft, less the scenery of the layers that I have hidden. */
export function visibleWorld({ draft, layers }: Workbench): ViewedWorld {
  const scenery = new VisibleScenery(draft.scenery)
  const hide = (): void =>
    scenery.hide(
      layers.hidden.size > 0 ? ({ layer }) => layers.hidden.has(layers.holding('scenery', layer)) : undefined,
    )
  layers.changed.listen(hide)
  draft.objectsChanged.listen(({ collection }) => collection === 'layers' && hide())
  hide()
  const { terrain, content, revisions } = draft
  return { terrain, content, revisions, scenery }
}
