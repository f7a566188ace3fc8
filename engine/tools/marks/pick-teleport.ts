import { clampToBox } from '../../world/coordinates'
import { centreOf, extentOf } from '../../world/polygon'
import { sameData } from '../../world/same-data'
import type { SketchPlan } from '../sketch'
import type { Workbench } from '../workbench'

/** The next click says where one of an area's effects teleports to. */
export function teleportPlan(workbench: Workbench, id: string, index: number): SketchPlan {
  const { draft, layers } = workbench
  const ref = { collection: 'areas', id } as const
  const effect = draft.content.areas.get(id)?.effects?.[index]
  return {
    least: 1,
    most: 1,
    snap: ({ ground }) => clampToBox({ x: Math.floor(ground.x), y: Math.floor(ground.y) }, draft.terrain.bounds),
    preview(points) {
      const { x, y } = points.at(-1)!
      const area = draft.content.areas.get(id)
      return {
        tiles: [{ x, y, colour: '#ffc65c' }],
        lines: area && [{ points: [centreOf(extentOf(area.points)), { x: x + 0.5, y: y + 0.5 }] }],
        caption: `Teleport to ${x}, ${y}`,
      }
    },
    finish(points) {
      const effects = draft.content.areas.get(id)?.effects ?? []
      // Someone else may have moved it in the list meanwhile.
      const place = sameData(effects[index], effect) ? index : effects.findIndex((other) => sameData(other, effect))
      if (effects[place]?.type !== 'teleport') return workbench.tell('Someone has changed or deleted that teleport.')
      if (layers.isLocked(ref)) return workbench.tell('That area is in a locked layer.')
      const fields = { effects: effects.with(place, { type: 'teleport', ...points.at(-1)! }) }
      workbench.change('Pick a teleport’s place', [{ op: 'set', ...ref, fields }])
    },
  }
}
