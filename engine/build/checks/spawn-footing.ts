import type { Mover } from '../../nav/tile-map'
import { boxContains } from '../../world/coordinates'
import { RESCUE_RADIUS } from '../../world/play/reach'
import { spawnBox, spawnKindOf } from '../../world/spawn'
import { overWorld, type Check } from './check'
import type { Finding } from './problem'
import { aboutSpawn, moveTo } from './subjects'

/** The game makes room for an item as it would for this. */
export const ONE_TILE_WALKER: Mover = { width: 1, height: 1, movement: 'walk' }

/** The game moves what does not fit to the nearest place where it does, so only the lack of one is an error. */
export const spawnFooting: Check = {
  title: 'No room to stand',
  passes: [
    overWorld(['spawns', 'entityKinds', 'items', 'ground', 'bounds'], async (world) => {
      const { entityKinds, ground, bounds } = world
      const spawns = [...world.spawns].filter(
        ([, { kind, x, y }]) => spawnKindOf(world, kind) && boxContains(bounds, x, y),
      )
      await ground.load(spawns.map(([, spawn]) => spawnBox(entityKinds, spawn)))

      const findings: Finding[] = []
      for (const [id, spawn] of spawns) {
        const kind = entityKinds.get(spawn.kind)
        const mover = kind ?? ONE_TILE_WALKER
        if (ground.tiles.canStand(mover, spawn.x, spawn.y)) continue
        const { name, ...about } = aboutSpawn(world, id, spawn)
        const verb = !kind ? 'lie' : kind.movement === 'fly' ? 'fly' : 'stand'
        const size = mover.width * mover.height > 1 ? `, ${mover.width} × ${mover.height} tiles,` : ''
        const fault = `${name}${size} cannot ${verb} there: ${await ground.obstacleAt(mover, spawn)}.`
        const nearest = await ground.arrival(mover, spawn)
        const region = [spawnBox(entityKinds, spawn)]
        findings.push(
          nearest
            ? {
                severity: 'warning',
                message: `${fault} The game will move it.`,
                ...about,
                region,
                fix: moveTo(id, nearest),
              }
            : {
                severity: 'error',
                message: `${fault} There is no room within ${RESCUE_RADIUS} tiles.`,
                ...about,
                region,
              },
        )
      }
      return findings
    }),
  ],
}
