import { setTimeout as sleep } from 'node:timers/promises'
import type { Moment } from './commit-traps'
import type { StudioNode } from './deployment'
import { holdAt, type OperationName } from './operations'
import type { Scene } from './scene'
import { waitFor } from './wait'

/** Resolves only when it has struck, and throws if it cannot. Postgres is audited before anyone may reconnect. */
type Fault = (scene: Scene) => Promise<unknown>

/** Enough for some to be on their way, and for receipts that were sent too soon to arrive. */
const EDITS_MEANWHILE = 10

async function kill(scene: Scene, node: StudioNode, afterwards?: () => void): Promise<void> {
  await node.kill()
  afterwards?.()
  await scene.audit()
  if (scene.random() < 0.3) scene.dismiss(scene.pick(scene.authors))
  await node.start()
}

const killAt =
  (name: OperationName, moment: Moment): Fault =>
  async (scene) => {
    const { pipe, node } = await holdAt(scene, name, moment)
    await scene.edits(EDITS_MEANWHILE)
    await kill(scene, node, () => pipe.cut())
  }

const loseAnswer =
  (name: OperationName): Fault =>
  async (scene) =>
    (await holdAt(scene, name, 'after')).pipe.cut()

/** Every write to the log goes through, and then fails as it commits. A sequence counts them, since no rollback undoes that. */
async function failWrites(scene: Scene): Promise<void> {
  const { db } = scene.deployment
  await db.$executeRaw`CREATE SEQUENCE failures`
  await db.$executeRaw`CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql
    AS $$ BEGIN PERFORM nextval('failures'); RAISE 'The disk is full'; END $$`
  await db.$executeRaw`CREATE CONSTRAINT TRIGGER fail AFTER INSERT ON "DraftUpdate" INITIALLY DEFERRED
    FOR EACH ROW EXECUTE FUNCTION fail()`
  await waitFor('writes to fail', () => db.$executeRaw`SELECT FROM failures WHERE last_value >= 3`)
  await scene.audit()
  await db.$executeRaw`DROP FUNCTION fail CASCADE`
  await db.$executeRaw`DROP SEQUENCE failures`
}

/** It never moves again, so the studio has to notice, and to free the locks that it holds. */
const stallDatabase =
  (name: OperationName): Fault =>
  async (scene) => {
    const { pipe } = await holdAt(scene, name, 'before')
    await waitFor('the studio to give up a stalled connection', () => pipe.client.destroyed)
  }

/** Receipts are lost first, so that edits which the studio has are sent again. */
async function cutAuthor(scene: Scene): Promise<void> {
  const pipe = await scene.pick(scene.authors).connection()
  pipe.stall(pipe.client)
  await scene.edits(EDITS_MEANWHILE)
  pipe.cut()
}

/** The author gives up and connects again, and then what they sent on the old connection arrives after all. */
async function stallAuthor(scene: Scene): Promise<void> {
  const author = scene.pick(scene.authors)
  const pipe = await author.connection()
  pipe.stall()
  await scene.edits(2 * EDITS_MEANWHILE)
  pipe.client.destroy()
  await scene.audit()
  await scene.carryOn()
  pipe.resume()
}

async function duplicateAuthor(scene: Scene): Promise<void> {
  const end = await scene.pick(scene.authors).duplicate()
  await scene.edits(2 * EDITS_MEANWHILE)
  end()
}

const ON_ONE_NODE = {
  'kill -9 at any moment': async (scene) => {
    await sleep(scene.random() * 500)
    await kill(scene, scene.pick(scene.deployment.nodes))
  },
  'kill -9 before a save commits': killAt('save', 'before'),
  'kill -9 after a save commits': killAt('save', 'after'),
  'kill -9 before a bake commits': killAt('bake', 'before'),
  'kill -9 after a bake commits': killAt('bake', 'after'),
  'kill -9 before a compaction commits': killAt('compaction', 'before'),
  'kill -9 after a compaction commits': killAt('compaction', 'after'),
  'kill -9 before a publish commits': killAt('publish', 'before'),
  'kill -9 after a publish commits': killAt('publish', 'after'),
  'Postgres restarts': ({ deployment }) => deployment.stopPostgres('SIGINT'),
  'Postgres crashes': ({ deployment }) => deployment.stopPostgres('SIGQUIT'),
  'writes fail': failWrites,
  'the answer to a save is lost': loseAnswer('save'),
  'the answer to a bake is lost': loseAnswer('bake'),
  'the answer to a compaction is lost': loseAnswer('compaction'),
  'the answer to a publish is lost': loseAnswer('publish'),
  'the answer to taking a job is lost': loseAnswer('job'),
  'the answer to marking a job is lost': loseAnswer('mark'),
  'a connection to Postgres stalls': (scene) => stallDatabase(scene.pick(['save', 'bake'] as const))(scene),
  'an author’s connection is cut': cutAuthor,
  'an author’s connection stalls': stallAuthor,
  'an author’s connection is duplicated': duplicateAuthor,
  'an author vanishes': async (scene) => scene.dismiss(scene.pick(scene.authors)),
} satisfies Record<string, Fault>

const ON_SEVERAL = {
  'Redis restarts': async (scene) => {
    await scene.deployment.redis!.stop()
    await scene.edits(2 * EDITS_MEANWHILE)
    await scene.deployment.redis!.start()
  },
} satisfies Record<string, Fault>

export const FAULTS = { ...ON_ONE_NODE, ...ON_SEVERAL }
export type FaultKind = keyof typeof FAULTS

export const kindsFor = (nodes: number): FaultKind[] => Object.keys(nodes > 1 ? FAULTS : ON_ONE_NODE) as FaultKind[]
