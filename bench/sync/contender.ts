import type { PatchChange } from '../../engine/draft/edit'
import type { Point } from '../../engine/world/coordinates'
import type { Line } from './wire'

/** A client as its makers ship it. */
export interface RealClient {
  edit(dab: PatchChange): void
  onPatch(listener: (id: number) => void): void
  /** Called with how many edits are not yet committed. Missing where the server never says. */
  onUnsaved?(listener: (count: number) => void): void
  close(): void
}

/** A running server, with one document. */
export interface Contender {
  pid: number
  /** For one more person. */
  newLine(): Promise<Line>
  /** Resolves when the ground about `at` can be edited. */
  open(at: Point): Promise<RealClient>
  /** Its provider on a bare Y.Doc, which holds patches and makes no ground of them. */
  openBare(author: number): Promise<RealClient>
  /** Sends updates as one client that then leaves, and resolves when the server has acknowledged them all. */
  visit(updates: Uint8Array[]): Promise<void>
  /** The document, and what is stored of it, once the server has no more to do. */
  settledBytes(): Promise<{ document: number; stored: number }>
  restart(): Promise<void>
  stop(): Promise<void>
}

export type StartContender = (databaseUrl: string) => Promise<Contender>
