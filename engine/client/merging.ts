import type { ChangeSummary } from '../build/diff/summary'
import type { Choices, Overlap, Side } from '../build/merge/overlap'
import type { Hash } from '../world/blobs'

export interface MergeRequest extends Choices {
  /** `draft:<id>`, `checkpoint:<id>` or `release:<version>`. */
  source: string
  /** The id of the draft that changes: the main draft, unless told. */
  target?: string
}

export interface MergeOutcome {
  overlaps: Overlap[]
  notes: string[]
  /** What merges by itself, if anything does. */
  summary?: ChangeSummary
  /** The merged snapshot, with ours wherever no choice was made. */
  result: Hash
}

export interface MergePreview extends MergeOutcome, Record<Side, { draft: string; name: string; hash: Hash }> {
  /** The name of the source, if that is a checkpoint or a release. */
  frozenAt?: string
}

export interface MergeInfo {
  /** Names it to a take-back. Null, as is the checkpoint, if the merge changed nothing. */
  id: string | null
  /** The target as it was just before. */
  checkpoint: string | null
}
