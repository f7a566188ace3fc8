import { mentionsOf } from '../../world/play/mentions'
import { spawnKindOf } from '../../world/spawn'
import { overChunks, overWorld, type Check } from './check'
import { SCRIPTED, scriptedObjects } from './in-play'
import { aboutScenery, aboutSpawn, removal } from './subjects'

const NOUNS = { items: 'item', skills: 'skill', dialogues: 'dialogue' }

export const missingKinds: Check = {
  title: 'Missing from the catalog',
  passes: [
    overChunks(['sceneryKinds', 'prefabs'], function* (catalog, { pieces, index }) {
      for (const { id, kind } of pieces) {
        if (catalog.sceneryKinds.has(kind)) continue
        const whole = index.get(id)!
        const { name, ...about } = aboutScenery(catalog, whole)
        yield catalog.prefabs.has(whole.kind)
          ? { severity: 'error', message: `${name} has a part of the kind “${kind}”, which is missing.`, ...about }
          : {
              severity: 'error',
              message: `The scenery kind “${kind}” is missing.`,
              ...about,
              fix: removal(about.object),
            }
      }
    }),

    overWorld(['sceneryKinds', 'prefabs'], function* ({ sceneryKinds, prefabs }) {
      for (const [id, { name, parts }] of prefabs)
        for (const { kind } of parts)
          if (!sceneryKinds.has(kind)) {
            const message = `The prefab ${name} needs the scenery kind “${kind}”, which is missing.`
            yield { severity: 'warning', message, object: { collection: 'prefabs', id } }
          }
    }),

    overWorld([...SCRIPTED, 'skills'], function* (world) {
      for (const [id, spawn] of world.spawns) {
        if (spawnKindOf(world, spawn.kind)) continue
        const { object, place } = aboutSpawn(world, id, spawn)
        const message = `The entity kind or item “${spawn.kind}” is missing.`
        yield { severity: 'error', message, object, place, fix: removal(object) }
      }
      for (const { value, inPlay, about } of scriptedObjects(world))
        for (const { collection, id } of mentionsOf(value)) {
          if (world[collection].has(id)) continue
          const { name, ...rest } = about()
          const message = `${name} needs the ${NOUNS[collection]} “${id}”, which is missing.`
          yield { severity: inPlay ? 'error' : 'warning', message, ...rest }
        }
    }),
  ],
}
