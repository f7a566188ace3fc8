import type { Role } from '../../engine/world/roles'

/** What the HTTP API answers with. Times are ISO 8601. */

export type { Problem } from '../../engine/build/checks/problem'
export type * from './account-types'
export type * from './branch-types'
export type * from './change-types'
export type * from './comment-types'

export interface WorldInfo {
  id: string
  name: string
  width: number
  height: number
  /** The asker's. */
  role: Role
  editedAt: string
  channels: { name: string; version: number }[]
}

export interface BinnedWorldInfo extends Pick<WorldInfo, 'id' | 'name' | 'width' | 'height'> {
  /** A name. */
  deletedBy: string
  deletedAt: string
  /** When it goes for good. */
  emptiedAt: string
}

/** A copy of the sample island that is not among the worlds yet. */
export interface SampleInfo {
  id: string
  name: string
  /** What its script is doing, or null before that starts. */
  step: string | null
  /** Set once it has been given up. */
  error: string | null
}

export interface MemberInfo {
  id: string
  name: string
  email: string
  role: Role
}

export interface InvitationInfo {
  id: string
  role: Role
  expiresAt: string
}

/** What the holder of an invitation's link is told. With no world, it makes an administrator. */
export interface InvitationOffer {
  world: { id: string; name: string } | null
  role: Role
}

export interface TokenInfo {
  id: string
  name: string
  role: Role
  createdAt: string
}

/** What the news socket says has changed. */
export type NewsTopic =
  'history' | 'branches' | 'comments' | 'inbox' | 'reviews' | 'releases' | 'servers' | 'heat' | 'webhooks'

/** A draft at one moment, a checkpoint or a release. */
export interface SnapshotInfo {
  /** `draft:<id>`, `checkpoint:<id>` or `release:<version>`. */
  ref: string
  label: string
  /** Of its exact content. */
  hash: string
  takenAt: string
  /** The id of the draft that it is of, for a draft or a checkpoint, if that still exists. */
  draft?: string
}

export type * from './release-types'
export type * from './server-types'
export type { Repacked } from '../sync/repack-draft'
export type { ImportedModel as ModelInfo } from '../../engine/formats/gltf/import-model'
export type { ImportedTexture as TextureInfo } from '../../engine/formats/texture-import'
export type * from './history-types'
export type * from './review-types'
export type * from '../imports/import-types'
