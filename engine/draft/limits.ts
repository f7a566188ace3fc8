const MB = 2 ** 20

/** What a draft may hold. Whatever does not add to it is taken even past these. */
export const DRAFT_LIMITS = {
  /** Scenery, spawns, areas and routes together. */
  placed: 500_000,
  /** In each other collection. */
  entries: 100_000,
  bytes: 96 * MB,
  /** Of that, outside Worldloom's own collections: what another Yjs client keeps in the document. */
  foreignBytes: 16 * MB,
  foreignRoots: 32,
  rootName: 200,
  valueBytes: MB,
  depth: 32,
  /** Yjs keeps a small record of every write, also after it is overwritten or deleted. */
  writes: 5_000_000,
}

/** What one update may hold, beside `MAX_UPDATE_BYTES`. A few bytes can stand for a great deal of work. */
export const UPDATE_LIMITS = {
  writes: 50_000,
  /** Numbers, texts, lists and objects, at every depth. */
  values: 1_000_000,
  /** Yjs clients, each of which makes every later transaction a little slower. */
  newClients: 1000,
  /** Tiles or corners, in all its patches. */
  samples: 2 ** 23,
}

/** Its message names the limit. Nothing was changed. */
export class LimitError extends Error {}

export const inFigures = (count: number): string => count.toLocaleString('en')
export const inMegabytes = (bytes: number): string => `${bytes / MB} MB`
