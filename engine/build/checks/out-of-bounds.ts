import { boxContains } from '../../world/coordinates'
import { clausesOf } from '../../world/play/mentions'
import { overChunks, overWorld, type Check } from './check'
import { SCRIPTED, scriptedObjects } from './in-play'
import { aboutScenery, aboutSpawn, removal } from './subjects'

export const outOfBounds: Check = {
  title: 'Outside the world',
  passes: [
    overChunks(['bounds', 'sceneryKinds', 'prefabs'], function* (world, { pieces, index }) {
      for (const { id } of pieces) {
        const whole = index.get(id)!
        if (boxContains(world.bounds, whole.x, whole.y)) continue
        const { name, ...about } = aboutScenery(world, whole)
        yield { severity: 'warning', message: `${name} is outside the world.`, ...about, fix: removal(about.object) }
      }
    }),

    overWorld([...SCRIPTED, 'bounds'], function* (world) {
      for (const [id, spawn] of world.spawns) {
        if (boxContains(world.bounds, spawn.x, spawn.y)) continue
        const { name, ...about } = aboutSpawn(world, id, spawn)
        yield {
          severity: 'warning',
          message: `${name} spawns outside the world.`,
          ...about,
          fix: removal(about.object),
        }
      }
      for (const { value, inPlay, about } of scriptedObjects(world))
        for (const clause of clausesOf(value)) {
          if (clause.type !== 'teleport' || boxContains(world.bounds, clause.x, clause.y)) continue
          const { name, ...rest } = about()
          const message = `${name} teleports to (${clause.x}, ${clause.y}), which is outside the world.`
          yield { severity: inPlay ? 'error' : 'warning', message, ...rest }
        }
    }),
  ],
}
