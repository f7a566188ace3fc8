import { setImmediate as pause } from 'node:timers/promises'
import { z } from 'zod'
import { gameplaySchema, type Gameplay } from '../../engine/build/gameplay'
import { manifestFormat } from '../../engine/build/manifest'
import {
  loadWorldChange,
  readServerPartOutline,
  type ServerPart,
  type WorldChange,
} from '../../engine/build/server-part'
import { damaged } from '../../engine/world/binary'
import type { Hash, ReadBlob } from '../../engine/world/blobs'
import type { ReleaseRef } from './sources'

const SPAWNS_AT_ONCE = 250
const outlineSchema = z.looseObject({ spawns: z.custom<object>((spawns) => spawns instanceof Object) })

export interface PreparedRelease {
  /** What the release after it is compared with. */
  loaded: ServerPart & { gameplayJson: Uint8Array }
  change: WorldChange
  clientPart: Hash
  /** All that it takes to start on this release. */
  blobs: Hash[]
}

/** Reads what differs from the running release, in steps short enough to fit between two ticks. */
export async function prepareRelease(
  { hash }: ReleaseRef,
  readBlob: ReadBlob,
  running?: PreparedRelease['loaded'],
): Promise<PreparedRelease> {
  const manifest = manifestFormat.decode(await readBlob(hash))
  const outline = readServerPartOutline(await readBlob(manifest.server))
  const same = running !== undefined && Buffer.compare(running.gameplayJson, outline.gameplayJson) === 0
  const loaded = { ...outline, gameplay: same ? running.gameplay : await readGameplay(outline.gameplayJson) }
  const change = await loadWorldChange(loaded, readBlob, running)
  return {
    loaded,
    change: same ? { ...change, gameplay: undefined } : change,
    clientPart: manifest.client,
    blobs: [hash, manifest.server, ...outline.tiles.values()],
  }
}

async function readGameplay(json: Uint8Array): Promise<Gameplay> {
  try {
    await pause()
    const { spawns, ...rest } = outlineSchema.parse(JSON.parse(new TextDecoder().decode(json)))
    await pause()
    const gameplay = gameplaySchema.parse({ ...rest, spawns: {} })
    for (const waiting = Object.entries(spawns); waiting.length > 0;) {
      await pause()
      const some = Object.fromEntries(waiting.splice(0, SPAWNS_AT_ONCE))
      Object.assign(gameplay.spawns, gameplaySchema.shape.spawns.parse(some))
    }
    return gameplay
  } catch (cause) {
    throw damaged('server part', cause)
  }
}
