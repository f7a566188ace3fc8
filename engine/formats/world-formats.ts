import { FormatError } from '../world/binary'
import { eitherOf } from './descriptor-messages'
import { filesInZip } from './files'
import { heightmapWorld } from './heightmap-world'
import { worldFolder } from './world-folder/world-folder'
import type { Import, ImportedWorld, WorldFormat } from './world-format'

/** Where a folder holds files of several, the first wins. */
const WORLD_FORMATS: WorldFormat[] = [worldFolder, heightmapWorld]

/** With no `main`, or with a zip for one, the world is looked for among the files. */
export async function importWorld(source: Omit<Import, 'main'> & { main?: string }): Promise<ImportedWorld> {
  const { files, main } = source
  if (main && /\.zip$/i.test(main))
    return importWorld({ ...source, files: filesInZip(await files.read(main)), main: undefined })
  const names = main ? [main] : (await files.list('')).sort()
  for (const format of WORLD_FORMATS) {
    const [found, another] = names.filter((name) => format.names.test(name))
    if (another) throw new FormatError(`Both ${found} and ${another} could be the world. Name one of them.`)
    if (found) return format.read({ ...source, main: found })
  }
  const known = eitherOf([...WORLD_FORMATS.map(({ description }) => description), 'a zip of one'])
  throw new FormatError(`${main ? `${main} is not` : 'There is nothing here that is'} ${known}.`)
}
