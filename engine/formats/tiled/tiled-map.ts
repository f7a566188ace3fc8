import { asUtf8 } from '../text'
import type { WorldFormat } from '../world-format'
import { readTiled } from './read-tiled'
import { tiledOptions, type TiledOptions } from './schema'
import { tmxOptions, writeTmx, type TmxOptions } from './write-tmx'

export const tiledMap: WorldFormat<TiledOptions, TmxOptions> = {
  description: 'a Tiled map',
  names: /\.(tmx|tmj|json)$/i,
  recognises: (bytes, name) =>
    !/\.json$/i.test(name) || /"layers"\s*:/.test(new TextDecoder().decode(asUtf8(bytes, name))),
  importOptions: tiledOptions,
  read: readTiled,
  extensions: ['.tmx'],
  exportOptions: tmxOptions,
  write: writeTmx,
}
