import type { Document, Node } from '@gltf-transform/core'
import { compose, IDENTITY, type Affine } from '../../mesh/affine'
import type { Clip } from '../../mesh/model'
import { checkFinite } from './accessors'
import { MAX_CLIPS, MAX_FRAMES, MAX_JOINTS } from './limits'
import { fromPose, inverseOf, type Pose } from './matrices'
import { listed, type Warnings } from './messages'
import type { Hierarchy, Instance } from './scene'
import { trackReader, type Track } from './tracks'

const FRAMES_PER_SECOND = 24
/** The joint of whatever never moves. */
const STILL = 0

/**
 * Bones and plainly animated nodes are the same thing here. Once the default pose is baked into the vertices, whatever
 * hangs from a node moves by that node's world matrix now, times the inverse of its world matrix at rest.
 */
export interface Rig {
  joints: number
  clips: Clip[]
  /** The joint that carries each node: its own, or that of its nearest animated ancestor. */
  jointOf: Map<Node, number>
}

interface Joint {
  node: Node
  parent: number
  pose: Pose
  parentWorld: Affine
  fromRest: Affine
}

interface Motion {
  name: string
  seconds: number
  tracks: Track[]
}

/** Undefined if no animation moves anything that is drawn. */
export function readRig(
  gltf: Document,
  hierarchy: Hierarchy,
  instances: Instance[],
  warnings: Warnings,
): Rig | undefined {
  const motions = readMotions(gltf, carriers(hierarchy, instances), warnings)
  if (motions.length === 0) return undefined
  const animated = new Set(motions.flatMap(({ tracks }) => tracks.map(({ node }) => node)))
  if (animated.size >= MAX_JOINTS)
    warnings.add(`Only ${MAX_JOINTS - 1} of the ${animated.size} animated nodes move. The rest follow their parents.`)

  const joints: Joint[] = []
  const jointOf = new Map<Node, number>()
  for (const [node, { parent, pose, parentWorld, world }] of hierarchy) {
    const inherited = parent ? jointOf.get(parent)! : STILL
    const fromRest = animated.has(node) && joints.length < MAX_JOINTS - 1 ? inverseOf(world) : undefined
    jointOf.set(node, fromRest ? joints.push({ node, parent: inherited, pose, parentWorld, fromRest }) : inherited)
  }
  const frames = shareFrames(motions, warnings)
  return { joints: joints.length + 1, jointOf, clips: motions.map((motion, at) => sample(motion, frames[at], joints)) }
}

/** The nodes whose moving would move a vertex. */
function carriers(hierarchy: Hierarchy, instances: Instance[]): Set<Node> {
  const nodes = new Set(instances.map(({ node }) => node))
  for (const skin of new Set([...nodes].map((node) => node.getSkin())))
    for (const bone of skin?.listJoints() ?? []) nodes.add(bone)
  for (const node of nodes) nodes.add(hierarchy.get(node)!.parent ?? node)
  return nodes
}

function readMotions(gltf: Document, nodes: Set<Node>, warnings: Warnings): Motion[] {
  const readTracks = trackReader()
  const all = gltf
    .getRoot()
    .listAnimations()
    .map((animation, index) => {
      const tracks = readTracks(animation)
      return {
        name: animation.getName() || `Animation ${index + 1}`,
        seconds: tracks.reduce((longest, { seconds }) => Math.max(longest, seconds), 1 / FRAMES_PER_SECOND),
        tracks: tracks.filter(({ node }) => nodes.has(node)),
      }
    })
  const idle = all.filter(({ tracks }) => tracks.length === 0).map(({ name }) => name)
  if (idle.length > 0) warnings.add(`These animations move no node that is drawn, and are left out: ${listed(idle)}.`)
  const motions = all.filter(({ tracks }) => tracks.length > 0)
  if (motions.length > MAX_CLIPS) warnings.add(`Only the first ${MAX_CLIPS} of ${motions.length} animations are kept.`)
  return motions.slice(0, MAX_CLIPS)
}

/** When there are too many frames, the longest clips give some up and the short ones stay smooth. */
function shareFrames(motions: Motion[], warnings: Warnings): number[] {
  const wanted = motions.map(({ seconds }) => Math.round(seconds * FRAMES_PER_SECOND))
  let most = MAX_FRAMES
  while (wanted.reduce((sum, frames) => sum + Math.min(frames, most), 0) > MAX_FRAMES) most--
  const thinned = motions.filter((_, at) => wanted[at] > most).map(({ name }) => name)
  if (thinned.length > 0)
    warnings.add(`A model holds ${MAX_FRAMES} frames in all, so these animations are less smooth: ${listed(thinned)}.`)
  return wanted.map((frames) => Math.min(frames, most))
}

function sample({ name, seconds, tracks }: Motion, frames: number, joints: Joint[]): Clip {
  const tracksOf = new Map(joints.map(({ node }) => [node, new Map<keyof Pose, Track>()]))
  for (const track of tracks) tracksOf.get(track.node)?.set(track.path, track)
  const matrices = new Float32Array(frames * (joints.length + 1) * 12)
  for (let frame = 0; frame < frames; frame++) {
    const moves = [IDENTITY]
    for (const { node, parent, pose, parentWorld, fromRest } of joints) {
      const now = { ...pose }
      for (const [path, track] of tracksOf.get(node)!) now[path] = track.valueAt((seconds * frame) / frames)
      moves.push([moves[parent], parentWorld, fromPose(now), fromRest].reduce(compose))
    }
    moves.forEach((move, joint) => matrices.set(move, (frame * moves.length + joint) * 12))
  }
  return { name, seconds, frames, matrices: checkFinite(matrices, 'animated transforms') }
}
