import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { planMerge, settleMerge } from '../../engine/build/merge/merge'
import { storeSnapshot } from '../../engine/build/snapshot-writer'
import { StoredSnapshot } from '../../engine/build/stored-snapshot'
import type { OutputFile } from '../../engine/formats/files'
import { decodeText } from '../../engine/formats/text'
import { carryComments } from '../../engine/formats/world-folder/carry-comments'
import { worldFolder } from '../../engine/formats/world-folder/world-folder'
import { findDraftId } from '../../engine/script/script-branches'
import type { Hash, ReadBlob } from '../../engine/world/blobs'
import { describeClashes, type Preference } from '../folders/clashes'
import type { Pulled } from '../folders/sync-folder'
import { OperatorError } from '../operator-error'
import { readLink, writeLink } from './folder-link'
import { openWorld, type OpenedWorld } from './open-world'
import { allOf, partsIn, replaceFolder } from './replace-files'
import { showWarning } from './show-progress'
import { studioCommand, type StudioFlags } from './studio-command'

export interface PullFlags extends StudioFlags {
  branch?: string
  prefer?: Preference
}

/** Brings the studio's work into a folder, and keeps what has been changed there since it was last pulled or pushed. */
export async function pull(folder: string, flags: PullFlags): Promise<void> {
  const link = await readLink(folder)
  if (!link && (await partsIn(folder)).length > 0)
    throw new OperatorError(`${folder} holds a world that was not pulled from a studio. Pull into an empty folder.`)
  const local = link && (await openWorld(folder))

  await studioCommand({ ...flags, world: flags.world || link?.world }, async ({ studio, world, call }) => {
    const draft = flags.branch ? await findDraftId(studio, world, flags.branch) : (link?.draft ?? world)
    if (link && (link.world !== world || link.draft !== draft))
      throw new Error(`${folder} was pulled from another world or branch. Pull this one into an empty folder.`)
    const { name, snapshot: base } = await call<Pulled>('POST', '/pulls', { draft })
    const remote = studio.blobsOf(world)
    const read: ReadBlob = (hash) => (local ? local.read(hash).catch(() => remote(hash)) : remote(hash))
    const merged = local ? await mergeWith(local, { base: link.base, ours: base }, read, flags.prefer) : base
    const files = await allOf(
      worldFolder.write({ name, snapshot: await (await StoredSnapshot.open(merged, read)).load() }, read),
    )
    await replaceFolder(folder, local ? await asHandWritten(files, folder, local) : files)
    await writeLink(folder, { world, draft, base })
    return [{ world, draft, base }, base === link?.base ? `${folder} is up to date.` : `Pulled ${name} into ${folder}.`]
  })
}

async function mergeWith(
  local: OpenedWorld,
  sides: { base: Hash; ours: Hash },
  read: ReadBlob,
  prefer?: Preference,
): Promise<Hash> {
  const blobs = { read, write: local.write }
  const plan = await planMerge({ ...sides, theirs: await storeSnapshot(local.snapshot, local.write) }, blobs)
  if (plan.overlaps.length > 0 && !prefer) throw new Error(describeClashes('pulled', plan.overlaps))
  plan.notes.forEach(showWarning)
  return settleMerge(plan, () => (prefer === 'folder' ? 'theirs' : 'ours'), blobs)
}

/** A file whose content is the same stays as it was typed, and any other keeps its comments and its line endings. */
async function asHandWritten(files: OutputFile[], folder: string, local: OpenedWorld): Promise<OutputFile[]> {
  const tidied = new Map((await allOf(worldFolder.write(local, local.read))).map(({ path, bytes }) => [path, bytes]))
  const names = new Map((await partsIn(folder)).map((name) => [name.toLowerCase().replace(/\.yml$/, '.yaml'), name]))
  return Promise.all(
    files.map(async ({ path, bytes }) => {
      const name = path.endsWith('.yaml') && names.get(path)
      if (!name) return { path, bytes }
      const typed = await readFile(join(folder, name))
      if (Buffer.compare(bytes, tidied.get(path)!) === 0) return { path: name, bytes: typed }
      const before = decodeText(typed, name)
      const after = carryComments(before, decodeText(bytes, path))
      return { path: name, bytes: Buffer.from(typed.includes('\r') ? after.replace(/\r?\n/g, '\r\n') : after) }
    }),
  )
}
