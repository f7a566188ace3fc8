import { BUILTIN_ENTITIES } from '../../world/builtin-entities'
import { boxContains, boxesOverlap, grownBy, middleTile } from '../../world/coordinates'
import { clausesOf } from '../../world/play/mentions'
import { TALK_REACH } from '../../world/play/reach'
import { extentOf } from '../../world/polygon'
import { overWorld, type Check } from './check'
import { pocketAt } from './ground/pocket'
import type { Finding } from './problem'
import { aboutSpawn, inOrder } from './subjects'

/** A start with fewer tiles than this to walk on is shut in, unless the world is not much larger. */
const CRAMPED_TILES = 64
const MUCH_LARGER = 64

export const playerStart: Check = {
  title: 'Player start',
  passes: [
    overWorld(['spawns', 'entityKinds', 'ground', 'bounds'], async ({ spawns, entityKinds, ground, bounds }) => {
      for (const { kind } of spawns.values()) if (entityKinds.get(kind)?.player) return []
      const [kind, mover] = inOrder(entityKinds).find(([, { player }]) => player) ?? []
      const middle = middleTile(bounds)
      const place = await ground.arrival(mover ?? BUILTIN_ENTITIES.player, middle)
      const finding: Finding = { severity: 'error', message: 'There is no player start.', place: place ?? middle }
      const value = { kind, ...place, rotation: 0 }
      return [
        kind && place ? { ...finding, fix: { label: 'Add one', op: 'add', collection: 'spawns', value } } : finding,
      ]
    }),

    overWorld(['spawns', 'entityKinds', 'items', 'areas', 'ground', 'bounds'], async (world) => {
      const { spawns, entityKinds, areas, ground, bounds } = world
      const findings: Finding[] = []
      for (const [id, spawn] of spawns) {
        const kind = entityKinds.get(spawn.kind)
        const place = kind?.player && (await ground.arrival(kind, spawn))
        if (!place) continue
        const ways = ground.waysOf(kind)
        if (await ways.isRoomy(place, CRAMPED_TILES)) continue
        const { boxes, whole } = await pocketAt(ways, place)
        const tiles = boxes.reduce((sum, { width, height }) => sum + width * height, 0)
        if (!whole || tiles >= CRAMPED_TILES || tiles * MUCH_LARGER > bounds.width * bounds.height) continue
        // A lobby is shut on purpose: a trigger or someone to talk to lets players out.
        const isDoor = [...areas.values()].some(
          (area) =>
            clausesOf(area).some(({ type }) => type === 'teleport') &&
            boxes.some((box) => boxesOverlap(box, extentOf(area.points))),
        )
        const isHosted = [...spawns.values()].some(
          (other) =>
            (other.dialogue ?? entityKinds.get(other.kind)?.dialogue) &&
            boxes.some((box) => boxContains(grownBy(box, TALK_REACH), other.x, other.y)),
        )
        if (isDoor || isHosted) continue
        const { name, ...about } = aboutSpawn(world, id, spawn)
        const message = `${name} is shut in, with ${tiles} tile${tiles === 1 ? '' : 's'} to walk on.`
        findings.push({ severity: 'warning', message, ...about, region: boxes })
      }
      return findings
    }),
  ],
}
