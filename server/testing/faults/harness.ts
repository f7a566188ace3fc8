import { messageOf } from '../../operator-error'
import { Deployment } from './deployment'
import { FAULTS, kindsFor, type FaultKind } from './faults'
import { Scene } from './scene'

export interface HarnessOptions {
  /** It fixes the order of faults, their victims and each author's edits, though not how these interleave. */
  seed: number
  faults: number
  nodes?: number
  /** All that suit that many nodes, unless given. */
  kinds?: FaultKind[]
  /** Another `cli.js` than this checkout's. */
  command?: string
  /** Ends the run after the fault in hand. */
  signal?: AbortSignal
  onStruck?(kind: FaultKind, ms: number): void
}

export interface Report {
  /** Only faults that were seen to take effect. */
  struck: Partial<Record<FaultKind, number>>
  edits: { made: number; saved: number }
  authors: { joined: number; vanished: number }
  releases: number
  /** The first broken promise ends the run. `log` is the last that the studios wrote. */
  failure?: { during: string; message: string; log: string }
}

/** Each kind once, in a random order, and then each again. */
function* deal(scene: Scene, kinds: FaultKind[], count: number): Generator<FaultKind> {
  for (let left: FaultKind[] = []; count-- > 0;) {
    if (left.length === 0) left = [...kinds]
    yield left.splice(Math.floor(scene.random() * left.length), 1)[0]
  }
}

/** Strikes a real studio with faults while authors edit, and checks after each that nothing is lost or doubled. */
export async function runFaults(options: HarnessOptions): Promise<Report> {
  const { seed, faults, nodes = 1, kinds = kindsFor(nodes) } = options
  const deployment = new Deployment()
  const scene = new Scene(deployment, seed)
  const struck: Report['struck'] = {}
  let [during, releases] = ['the start', 0]
  let failure: Report['failure']
  const checkAlive = (): void => deployment.nodes.forEach((node) => node.checkAlive())
  try {
    await deployment.start(nodes, options.command)
    await scene.open()
    for (const kind of deal(scene, kinds, faults)) {
      if (options.signal?.aborted) break
      const began = Date.now()
      during = kind
      scene.shutOut()
      await FAULTS[kind](scene)
      struck[kind] = (struck[kind] ?? 0) + 1
      await scene.audit()
      // Now and then they are left to find their own way back.
      await scene.carryOn(scene.random() < 0.85)
      await scene.settle()
      checkAlive()
      options.onStruck?.(kind, Date.now() - began)
    }
    during = 'the end'
    await scene.join()
    await scene.settle()
    await scene.audit()
    releases = await deployment.db.release.count({ where: { worldId: scene.world } })
  } catch (error) {
    const log = deployment.nodes.map((node) => node.output().slice(-4000)).join('\n')
    failure = { during, message: messageOf(error), log }
  } finally {
    for (const author of scene.authors) author.vanish()
    await deployment.stop()
  }
  const { ledger, joined, authors } = scene
  const edits = { made: ledger.entries.length, saved: ledger.saved().size }
  return { struck, edits, authors: { joined, vanished: joined - authors.length }, releases, failure }
}
