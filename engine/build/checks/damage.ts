import { overChunks, overWorld, type Check } from './check'
import { aboutScenery, inOrder, removal } from './subjects'

const DETACHED = { cycle: 'itself', orphan: 'scenery that is gone' }

/** What no tool would make, but a merge or a script can. The world keeps working around it. */
export const damage: Check = {
  title: 'Damaged',
  passes: [
    overWorld(['damage'], function* ({ damage: { objects, patches } }) {
      for (const { reason, ...object } of objects) {
        const message = `“${object.id}” in ${object.collection} is malformed: ${reason}.`
        yield { severity: 'warning', message, object, fix: removal(object) }
      }
      if (patches > 0)
        yield { severity: 'warning', message: `${patches} terrain patches are damaged, and are left out.` }
    }),

    overChunks(['sceneryKinds', 'prefabs'], function* (catalog, { pieces, index }) {
      for (const { id } of pieces) {
        const detached = index.detached.get(id)
        if (!detached) continue
        const { name, ...about } = aboutScenery(catalog, index.get(id)!)
        yield {
          severity: 'warning',
          message: `${name} is placed relative to ${DETACHED[detached]}.`,
          ...about,
          fix: { label: 'Leave it where it stands', op: 'set', ...about.object, fields: { parent: null } },
        }
      }
    }),

    overWorld(['grounds'], function* ({ grounds }) {
      const namesByCode = new Map<number, string>()
      for (const [id, { name, code }] of inOrder(grounds)) {
        const first = namesByCode.get(code)
        const message = `${name} was given the same code as ${first}, so it is drawn as that. Add it again.`
        if (first === undefined) namesByCode.set(code, name)
        else yield { severity: 'warning', message, object: { collection: 'grounds', id } }
      }
    }),
  ],
}
