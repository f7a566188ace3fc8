import type { Change } from '@/engine/draft/edit'
import { sameData } from '@/engine/world/same-data'
import type { Editor } from '../worlds/[id]/editor/editor'
import { guide, type StepName } from './guide'

export function stepDoneBy(change: Change): StepName | undefined {
  if (change.op === 'patch') return change.patch.kind === 'paint' ? undefined : 'sculpt'
  return change.op === 'put' && ['scenery', 'spawns'].includes(change.collection) ? 'place' : undefined
}

/** Ticks off what is done in the editor. A comment, an invitation and a release are ticked where they are made. */
export function watchSteps(editor: Editor): void {
  const { viewport, workbench, editPane } = editor
  const { selection, draft } = workbench
  const first = editPane.camera.orbit
  viewport.looked.listen(() => sameData(editPane.camera.orbit, first) || guide.tick('camera'))
  selection.changed.listen(() => selection.objects.length > 0 && guide.tick('inspect'))
  editor.changed.listen(() => editor.shown.playing && guide.tick('play'))
  draft.edited.listen(({ edit }) => {
    for (const step of new Set(edit.map(stepDoneBy))) if (step) guide.tick(step)
  })
}
