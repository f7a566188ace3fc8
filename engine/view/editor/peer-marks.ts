import type { Orbit } from '../../world/orbit'
import { axesOf, eyeOf } from '../orbit'
import { along } from '../vector'
import type { EditorMarks, PeerMark } from './marks'
import type { Painter } from './painter'
import { drawSelection } from './selection-marks'

const CAMERA_PIXELS = 34

export function drawPeer(painter: Painter, marks: EditorMarks, peer: PeerMark): void {
  const { client, user, pointer, brushRadius, tool, camera, selection, drawing } = peer
  const { lines } = painter
  if (selection) drawSelection(painter, marks, selection, user.colour, 'theirs')
  if (drawing?.length) lines.path(drawing, user.colour)
  if (pointer) {
    lines.ring(pointer, brushRadius ?? 0.4, user.colour, 2.5)
    painter.label(
      `peer ${client}`,
      tool ? `${user.name} · ${tool}` : user.name,
      lines.onGround(pointer, 0.4),
      user.colour,
    )
  }
  if (camera) drawCamera(painter, peer, camera)
}

/** A small pyramid that opens the way they look. */
function drawCamera(painter: Painter, { client, user }: PeerMark, camera: Orbit): void {
  const { lines, scene } = painter
  const eye = eyeOf(camera)
  // One that is about where mine is would fill my view.
  if (!scene.viewpoint.project(eye) || scene.viewpoint.distanceTo(...eye) < scene.viewpoint.orbit.distance / 10) return
  const { forward, right, up } = axesOf(camera)
  const size = CAMERA_PIXELS * lines.metresPerPixel(eye)
  const corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]] // prettier-ignore
  const opening = corners.map(([across, above]) =>
    along(along(along(eye, forward, size), right, across * size * 0.55), up, above * size * 0.35),
  )
  opening.forEach((corner, index) => {
    lines.stroke(eye, corner, user.colour, 1.5)
    lines.stroke(corner, opening.at(index - 1)!, user.colour, 2)
  })
  lines.dot(eye, user.colour, 3)
  painter.label(
    `camera ${client}`,
    `${user.name}’s camera`,
    along(eye, scene.viewpoint.axes.up, size * 0.7),
    user.colour,
  )
}
