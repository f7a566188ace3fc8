import { randomUUID } from 'node:crypto'
import { Signal } from '../../engine/world/signal'

export type BusListener = (message: Uint8Array, fromNode: string) => void

/** Carries hints between a studio's nodes. Any of them may be lost, so whatever matters is also in Postgres. */
export interface Bus {
  /** New at every start. */
  readonly nodeId: string
  /** `alone` without Redis. */
  readonly state: 'alone' | 'up' | 'down'
  /** The bus is back after a break, in which messages may have been lost. */
  readonly resumed: Signal
  /** To the other nodes only. It never throws, and never waits. */
  publish(topic: string, message: Uint8Array): void
  /** As `publish`, and resolves with how many other nodes were listening: none, if it could not be sent. */
  publishCounted(topic: string, message: Uint8Array): Promise<number>
  /** Returns the function that stops listening. */
  subscribe(topic: string, listener: BusListener): () => void
  close(): Promise<void>
}

/** For a studio of one node. */
export function silentBus(): Bus {
  return {
    nodeId: randomUUID(),
    state: 'alone',
    resumed: new Signal(),
    publish: () => undefined,
    publishCounted: async () => 0,
    subscribe: () => () => undefined,
    close: async () => undefined,
  }
}
