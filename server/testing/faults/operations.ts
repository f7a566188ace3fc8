import type { Line, Moment } from './commit-traps'
import type { StudioNode } from './deployment'
import { LEDGER_SIDE } from './ledger'
import type { Scene } from './scene'
import { waitFor } from './wait'

/** Something that the studio commits. */
interface Operation {
  /** Knows its transaction by the statements. */
  fits(statements: string): boolean
  answer?: RegExp
  /** Makes the studio do it. */
  provoke?(scene: Scene, node: StudioNode): Promise<unknown>
}

const runs = (verb: string, table: string, statements: string): boolean =>
  new RegExp(`${verb} ("public"\\.)?"${table}"`).test(statements)

/** An undo on the server bakes before it finds that there is nothing to undo. */
const bake: Operation['provoke'] = ({ world }, node) => node.api('POST', `/worlds/${world}/terrain/steps/none/undo`)

/** A megabyte of wide strokes makes the log due for compaction. They come from one who leaves when they are saved. */
async function fillLog(scene: Scene): Promise<void> {
  const painter = await scene.visit()
  try {
    for (let stroke = 0; stroke < 40; stroke++)
      await painter.script.terrain.raise({ x: LEDGER_SIDE + 64, y: 64, radius: 60, metres: stroke % 2 ? -900 : 900 })
    await painter.session.settled()
  } finally {
    painter.vanish()
  }
}

async function publish({ world, promised }: Scene, node: StudioNode): Promise<void> {
  const { status, body } = await node.api('POST', `/worlds/${world}/publications`, { channel: 'live' })
  if (status !== 201) throw new Error(`publishing answered ${status}: ${body.detail}`)
  promised.push(body.id)
}

export const OPERATIONS = {
  save: { fits: (sql) => runs('INSERT INTO', 'DraftUpdate', sql) && !sql.startsWith('BEGIN') },
  bake: { fits: (sql) => runs('INSERT INTO', 'DraftUpdate', sql) && runs('INSERT INTO', 'Blob', sql), provoke: bake },
  compaction: { fits: (sql) => runs('DELETE FROM', 'DraftUpdate', sql), provoke: fillLog },
  publish: { fits: (sql) => runs('INSERT INTO', 'Release', sql), provoke: publish },
  job: { fits: (sql) => /UPDATE pgboss\.job[^]*state = 'active'/.test(sql), answer: /UPDATE [1-9]/, provoke: publish },
  mark: { fits: (sql) => sql.startsWith('UPDATE pgboss.job SET output'), provoke: publish },
} satisfies Record<string, Operation>

export type OperationName = keyof typeof OPERATIONS

/** Resolves when the studio is stuck at that moment of the operation's commit, with the connection that it is stuck on. */
export async function holdAt(scene: Scene, name: OperationName, moment: Moment): Promise<Line> {
  const { fits, answer, provoke }: Operation = OPERATIONS[name]
  const trap = scene.deployment.traps.set(fits, moment, answer)
  const node = scene.pick(scene.deployment.nodes)
  // Once the trap has closed, the fault may well keep it from being answered.
  let failure: unknown
  void provoke?.(scene, node).catch((error: unknown) => (failure = error))
  await waitFor(`the studio to commit a ${name}`, () => trap.caught ?? failure)
  if (!trap.caught) throw failure
  return trap.caught
}
