import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { MAX_COMMENT_LENGTH } from '../engine/comments/limits'
import { DRAFT_LIMITS, UPDATE_LIMITS } from '../engine/draft/limits'
import { MAX_UPDATE_BYTES } from '../engine/draft/sync-protocol'
import { MAX_BYTES as MAX_WORK_BYTES } from '../engine/draft/work-file'
import { MAX_CELLS as MAX_GLB_CELLS } from '../engine/formats/glb/write-glb'
import * as gltf from '../engine/formats/gltf/limits'
import { MAX_SAMPLES } from '../engine/formats/heightmaps/elevation'
import { MAX_IMAGE_SIDE } from '../engine/formats/image-file'
import { MAX_ENTRIES } from '../engine/formats/scenery-yaml/entries'
import { MAX_DOCUMENT_BYTES } from '../engine/formats/tiled/documents'
import { MAX_TEXTURE_PIXELS } from '../engine/formats/tiled/grounds'
import { MAX_CELLS } from '../engine/formats/tiled/layers'
import { MAX_OBJECTS } from '../engine/formats/tiled/placed-objects'
import { MAX_TILE_SIDE } from '../engine/formats/tiled/schema'
import { MAX_IMAGE_PIXELS } from '../engine/formats/tiled/tilesets'
import { MAX_PICTURE_SIDE } from '../engine/formats/world-picture'
import { MAX_DEPTH, MAX_ELEMENTS } from '../engine/formats/xml'
import { MAX_ALIASED_VALUES, MAX_YAML_BYTES } from '../engine/formats/yaml-entries'
import { MAX_UNZIPPED_BYTES, MAX_ZIP_ENTRIES } from '../engine/formats/zip'
import { PLAYER_PACE } from '../engine/game/host'
import { MAX_CHAT_LENGTH } from '../engine/game/protocol'
import { MAX_RECORDING_BYTES } from '../engine/playtest/recording-limits'
import { MAX_POINTS } from '../engine/world/area'
import { MAX_HEIGHT } from '../engine/world/chunk'
import { MAX_COORDINATE, MAX_WORLD_SIZE } from '../engine/world/coordinates'
import { MAX_PATCH_SIDE } from '../engine/world/patch'
import { MAX_PROPERTIES, MAX_PROPERTY_TEXT } from '../engine/world/properties'
import { MAX_JSON_BYTES, MAX_LARGE_JSON_BYTES } from './api/api'
import { MAX_TEXTURE_BYTES } from './api/art-routes'
import { MOST_WEBHOOKS } from './api/webhook-routes'
import { TURNS } from './background/turns'
import { MAX_BRANCHES } from './branches/branches'
import { MAX_FILE_BYTES } from './commands/open-world'
import { MAX_SCREENSHOT_BYTES } from './comments/thread-upload'
import { MAX_COMMENTS } from './comments/write-threads'
import { MOST_PLAYERS } from './fleet/protocol'
import { MAX_MESSAGE_BYTES } from './game/game-port'
import { MOST_PLAYERS as MOST_TESTERS } from './game/shared-playtest'
import { MAX_IMPORT_BYTES } from './imports/import-upload'
import { MOST_SCHEDULES } from './releases/schedules'
import { MAX_PINGS, PING_INTERVAL_MS } from './sockets'
import { MAX_BUILD_BYTES } from './standalone/build-file'
import { MAX_SOCKETS } from './studio/socket-count'
import { MAX_SEND_BACKLOG } from './sync/connection'
import { MAX_HELD_UPDATES } from './sync/held-updates'
import { PACE } from './sync/intake'
import { MAX_STATE_LENGTH } from './sync/roster'

const pace = ({ burst, perSecond }: { burst: number; perSecond: number }): number[] => [burst, perSecond]

/** Each row of the page, with the figures that it must give. */
const ROWS: Record<string, number | number[]> = {
  "a world's side": MAX_WORLD_SIZE,
  'a height, either way from zero': MAX_HEIGHT / 1000,
  'a coordinate, either way from zero': MAX_COORDINATE,
  'scenery, spawns, areas and routes, together': DRAFT_LIMITS.placed,
  'entries in each other list, such as items or lines': DRAFT_LIMITS.entries,
  'all objects and entries': DRAFT_LIMITS.bytes,
  'one object, or one field of it': [DRAFT_LIMITS.valueBytes, DRAFT_LIMITS.depth],
  "an object's properties": [MAX_PROPERTIES, MAX_PROPERTY_TEXT],
  'points of an area or a route': MAX_POINTS,
  'what other Yjs clients keep in the document': [DRAFT_LIMITS.foreignBytes, DRAFT_LIMITS.foreignRoots],
  'the name of such a root type': DRAFT_LIMITS.rootName,
  'writes that a draft remembers': DRAFT_LIMITS.writes,

  'an update': [MAX_UPDATE_BYTES, UPDATE_LIMITS.writes, UPDATE_LIMITS.values],
  'Yjs clients that write in it': UPDATE_LIMITS.newClients,
  "a terrain patch's side": MAX_PATCH_SIDE,
  'all the patches in an update': UPDATE_LIMITS.samples,
  'updates waiting for a missing one': MAX_HELD_UPDATES,

  "the studio's time": pace(PACE.milliseconds),
  "updates sent and the draft's state asked for": pace(PACE.bytes),
  'ground in patches': pace(PACE.samples),
  'changes of presence and requests for state': pace(PACE.requests),
  "a person's presence": MAX_STATE_LENGTH,
  'messages that it has not read': MAX_SEND_BACKLOG,
  'sockets of one person or guest, on a node': MAX_SOCKETS.person,
  'sockets of one token, on a node': MAX_SOCKETS.token,
  'pings on any socket': [MAX_PINGS, PING_INTERVAL_MS / 1000],
  'a message to a game or a playtest': MAX_MESSAGE_BYTES,
  "a player's requests": PLAYER_PACE.requests,
  'of those, lines of chat': PLAYER_PACE.speech,
  'a line of chat': MAX_CHAT_LENGTH,
  'requests that are turned down': PLAYER_PACE.refusals,
  'players in a shared playtest': MOST_TESTERS,
  "a game server's capacity": MOST_PLAYERS,

  'a JSON body': MAX_JSON_BYTES,
  "a game server's save of its players": MAX_LARGE_JSON_BYTES,
  'an upload to import, or a folder to push': MAX_IMPORT_BYTES,
  'a ground texture': MAX_TEXTURE_BYTES,
  "a comment's screenshot": MAX_SCREENSHOT_BYTES,
  "one person's or token's costly calls, on a node": [TURNS.atOnce, TURNS.waiting],
  'a comment': MAX_COMMENT_LENGTH,
  'comments in a thread': MAX_COMMENTS,
  'branches of a world': MAX_BRANCHES,
  'webhooks of a world': MOST_WEBHOOKS,
  'scheduled releases of a world': MOST_SCHEDULES,

  'a file, on the command line': MAX_FILE_BYTES,
  'a zip': [MAX_ZIP_ENTRIES, MAX_UNZIPPED_BYTES],
  "an image's side": MAX_IMAGE_SIDE,
  'a heightmap': MAX_SAMPLES,
  'a YAML file': [MAX_YAML_BYTES, MAX_ALIASED_VALUES],
  'scenery YAML': MAX_ENTRIES,
  XML: [MAX_ELEMENTS, MAX_DEPTH],
  'a Tiled file': MAX_DOCUMENT_BYTES,
  'a Tiled map': [MAX_CELLS, MAX_OBJECTS],
  "a Tiled cell's side": MAX_TILE_SIDE,
  "a Tiled map's images": [MAX_IMAGE_PIXELS, MAX_TEXTURE_PIXELS],
  "a model's files": [gltf.MAX_MODEL_BYTES, gltf.MAX_DECODED_BYTES],
  'a model': [gltf.MAX_TRIANGLES, gltf.MAX_PARTS, gltf.MAX_TEXTURES],
  "a model's textures": gltf.MAX_MODEL_TEXTURE_SIDE,
  "a model's animation": [gltf.MAX_JOINTS, gltf.MAX_CLIPS, gltf.MAX_FRAMES],
  "an exported picture's side": MAX_PICTURE_SIDE,
  "an exported `.glb`'s ground": 2 * MAX_GLB_CELLS,
  'a recording': MAX_RECORDING_BYTES,
  'a file of unsaved work': MAX_WORK_BYTES,
  'a build file': MAX_BUILD_BYTES,
}

const UNITS: Record<string, number | undefined> = { KB: 2 ** 10, MB: 2 ** 20 }
const figuresIn = (cell: string): number[] =>
  [...cell.matchAll(/(\d[\d,]*) ?(\w*)/g)].map(
    ([, figure, unit]) => Number(figure.replaceAll(',', '')) * (UNITS[unit] ?? 1),
  )

test('the tables in docs/limits.md give the figures that the code holds to', () => {
  const page = readFileSync(new URL('../docs/limits.md', import.meta.url), 'utf8')
  const rows = [...page.matchAll(/^\| (.*?) +\| (\d.*?) +\|$/gm)].map(([, name, cell]) => [name, figuresIn(cell)])
  expect(rows).toEqual(Object.entries(ROWS).map(([name, figures]) => [name, [figures].flat()]))
})
