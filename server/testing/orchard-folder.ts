import { mkdir, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { stringify } from 'yaml'
import { worldFolder } from '../../engine/formats/world-folder/world-folder'
import { BUILTIN_CATALOG } from '../../engine/world/builtin-catalog'
import { emptyContent } from '../../engine/world/content'
import { terrainRootFormat } from '../../engine/world/stored-terrain'
import { MemoryBlobs } from '../../engine/world/testing/memory-blobs'

/** A flat world folder, 100 × 6, with the player start on (2, 2). Each newcomer is given three apples, once. */
export async function writeOrchard(folder: string, walls: [x: number, y: number][] = []): Promise<void> {
  const blobs = new MemoryBlobs()
  const bounds = { x: 0, y: 0, width: 100, height: 6 }
  const terrain = await blobs.write(terrainRootFormat.encode({ bounds, pages: new Map() }))
  const snapshot = { terrain, content: { ...emptyContent(), ...BUILTIN_CATALOG } }
  for await (const { path, bytes } of worldFolder.write({ name: 'Orchard', snapshot }, blobs.read)) {
    await mkdir(dirname(join(folder, path)), { recursive: true })
    await writeFile(join(folder, path), bytes)
  }
  const orchard = {
    name: 'Orchard',
    points: [{ x: 0, y: 0 }, { x: 5, y: 0 }, { x: 5, y: 5 }, { x: 0, y: 5 }], // prettier-ignore
    when: [{ type: 'noFlag', flag: 'fed' }],
    effects: [{ type: 'setFlag', flag: 'fed' }, { type: 'give', item: 'apple', count: 3 }], // prettier-ignore
  }
  const scenery = [['oak', 1, 4], ['oak', 66, 4], ...walls.map(([x, y]) => ['wall', x, y])] // prettier-ignore
  const files = {
    spawns: { start: { kind: 'player', x: 2, y: 2 } },
    areas: { orchard },
    scenery: Object.fromEntries(scenery.map(([kind, x, y]) => [`${kind}-${x}-${y}`, { kind, x, y }])),
  }
  for (const [name, objects] of Object.entries(files)) await writeFile(join(folder, `${name}.yaml`), stringify(objects))
}
