import { writeTerrainRoot, type DraftDocument } from './document'
import type { DraftRewrite } from './rewrite'

/** Turns the document of a frozen view into another snapshot. It holds whole objects only, since nobody has edited it. */
export function showSnapshot(doc: DraftDocument, { terrain, objects }: DraftRewrite): void {
  doc.transact(() => {
    writeTerrainRoot(doc, terrain)
    for (const { collection, id, after } of objects)
      if (after) doc.getMap(collection).set(id, after)
      else doc.getMap(collection).delete(id)
  })
}
