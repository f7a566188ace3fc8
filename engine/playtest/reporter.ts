import type { Link } from '../game/host'
import { encodeServerMessages } from '../game/protocol'
import type { World } from '../game/world'
import type { Box } from '../world/coordinates'
import { sameData } from '../world/same-data'
import { sameItems } from '../world/same-items'
import type { Control } from './controls'
import { creatureNear, inspect, sightOf } from './inspection'
import type { News, Report } from './news'

/** A file goes out in pieces of this many bytes, one to a tick, so that it cannot swamp a socket. */
const PIECE_BYTES = 3 * 2 ** 16

/** Keeps one person told of a playtest or a replay, and of the creature that they are inspecting. */
export class Reporter {
  private told: Report = {}
  private inspected?: number
  private sight?: { inputs: unknown[]; runs: Box[] }
  private file?: { bytes: Uint8Array; sent: number }

  constructor(private readonly link: Link) {}

  get sendingFile(): boolean {
    return this.file !== undefined
  }

  obey(control: Extract<Control, { type: 'report' | 'inspect' }>, world: World): void {
    if (control.type === 'report') this.told = {}
    else this.inspected = control.near ? (creatureNear(world, control.near)?.id ?? this.inspected) : control.id
  }

  report(world: World, player: number | undefined, common: Report): void {
    if (this.link.congested?.()) return
    const parts = Object.entries({ ...common, ...selfOf(world, player), ...this.inspection(world) })
    const changed = parts.filter(([name, part]) => !sameData(part, this.told[name as keyof Report]))
    if (changed.length === 0) return
    const report = Object.fromEntries(changed)
    Object.assign(this.told, report)
    this.send({ type: 'report', report })
  }

  startFile(bytes: Uint8Array): void {
    this.file = { bytes, sent: 0 }
  }

  continueFile(): void {
    if (!this.file || this.link.congested?.()) return
    const { bytes, sent: from } = this.file
    let binary = ''
    for (const byte of bytes.subarray(from, from + PIECE_BYTES)) binary += String.fromCharCode(byte)
    if ((this.file.sent += PIECE_BYTES) >= bytes.length) this.file = undefined
    this.send({ type: 'recording', from, length: bytes.length, piece: btoa(binary) })
  }

  send(news: News): void {
    this.link.send(encodeServerMessages([{ type: 'playtest', json: JSON.stringify(news) }]))
  }

  private inspection(world: World): Report {
    const { state, tiles } = world
    const entity = state.entities.get(this.inspected ?? 0)
    if (!entity?.being || entity.player) return { inspection: null, sight: [] }
    const inspection = inspect(world, entity)
    const inputs = [tiles, tiles.revision, inspection.sight, ...Object.values(inspection.box)]
    if (!this.sight || !sameItems(this.sight.inputs, inputs))
      this.sight = { inputs, runs: sightOf(tiles, entity, inspection.sight) }
    return { inspection, sight: this.sight.runs }
  }
}

function selfOf({ state }: World, id = 0): Report {
  const player = state.entities.get(id)?.player
  if (!player) return {}
  const { invulnerable = false, playingAs, flags } = player
  return { self: { id, invulnerable, playingAs, flags: [...flags].sort() } }
}
