import * as Y from 'yjs'
import { contentOf, openCollections } from '../../../draft/collection'
import { encodeDocument, loadDocument, readTerrainRoot } from '../../../draft/document'
import { readLandRecord } from '../../../draft/land-record'
import { findLateEdits } from '../../../draft/late-edits'
import { rewriteDraft } from '../../../draft/rewrite'
import type { Author } from '../../../draft/testing/author'
import { Team } from '../../../draft/testing/team'
import { flatLandscape } from '../../../world/landscape/flat'
import type { RestoreScope } from '../../../world/restore-scope'
import { boundsOf } from '../../../world/testing/snapshots'
import { changedObjects } from '../../snapshot-changes'
import { storeSnapshot } from '../../snapshot-writer'
import { StoredSnapshot } from '../../stored-snapshot'
import { restoreSnapshot } from '../restore'
import { replacedGround } from '../restore-ground'
import { takeBack } from '../take-back'

/** Ada and Ben, with a server that checkpoints and restores as the studio does. Of two writes at once, Ben's wins. */
export async function restoringTeam(side = 40) {
  const team = await Team.of(2, flatLandscape(boundsOf(side)))
  const [ada, ben] = team.authors
  // As in a studio, the lowest ids are the server's.
  for (const { draft } of team.authors) draft.doc.clientID += 100
  const { read, write } = team.blobs
  let restores = 0

  async function snapshotOf(doc: Y.Doc) {
    const [terrain, { origin }] = [readTerrainRoot(doc), readLandRecord(doc)]
    return StoredSnapshot.open(
      await storeSnapshot({ terrain, origin, content: contentOf(openCollections(doc)) }, write),
      read,
    )
  }

  async function checkpoint() {
    await team.syncAndBake()
    return snapshotOf(team.server)
  }

  async function replace(before: StoredSnapshot, hash: string, { region }: RestoreScope, reverses?: string) {
    const after = await StoredSnapshot.open(hash, read)
    const [id, ground] = [`restore${++restores}`, await replacedGround(before, after, region)]
    const restore = {
      id,
      by: { id: 'cy', name: 'Cy' },
      text: 'restored',
      at: 0,
      checkpoint: 'before',
      ground,
      reverses,
    }
    const doc = loadDocument([encodeDocument(team.server)])
    const objects = await changedObjects(before, after)
    const update = rewriteDraft(doc, openCollections(doc), { ...after.root, objects, restore })!
    await team.tamper((server) => Y.applyUpdate(server, update))
    return { id, before, after }
  }

  return {
    team,
    ada,
    ben,
    snapshotOf,
    checkpoint,
    async restore(past: StoredSnapshot, scope: RestoreScope = {}) {
      const present = await checkpoint()
      const outcome = await restoreSnapshot(present, past, scope, write)
      if ('refused' in outcome) throw new Error(outcome.refused)
      return { ...(await replace(present, outcome.snapshot, scope)), notes: outcome.notes }
    },
    async takeBack({ id, before, after }: Awaited<ReturnType<typeof replace>>) {
      const present = await checkpoint()
      const hashes = { before: before.hash, after: after.hash, present: present.hash }
      const { snapshot, notes } = await takeBack(hashes, team.blobs)
      return { ...(await replace(present, snapshot, {}, id)), notes }
    },
    /** As a session does: it hears the studio before its own edits are saved. */
    async comeBack(author: Author) {
      author.online = true
      while (team.receive(author));
      const late = findLateEdits(author.draft, author.outbox)
      if (late) author.draft.apply(late.mend)
      const again = findLateEdits(author.draft, author.outbox)
      await team.syncAndBake()
      return { late, again }
    },
  }
}
