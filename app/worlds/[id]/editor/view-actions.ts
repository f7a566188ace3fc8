import { hold } from '@/engine/tools/select/transform'
import type { CameraStep } from '@/engine/view/editor-camera'
import type { QualityName } from '@/engine/view/quality'
import { middleTile } from '@/engine/world/coordinates'
import { centreOf, extentOf, outlineOf } from '@/engine/world/polygon'
import type { EditorAction } from './actions'
import type { Editor } from './editor'
import { layoutSchema, type Toggle } from './shown'

const PAN = 0.12
const DEGREES = 15

export const toggle = (label: string, name: Toggle, ...keys: string[]): EditorAction => ({
  label,
  keys,
  forReviewers: true,
  checked: ({ shown }) => shown[name],
  run: (editor) => editor.show({ [name]: !editor.shown[name] }),
})

const quality = (label: string, name?: QualityName): EditorAction => ({
  label,
  forReviewers: true,
  checked: ({ stage }) => stage.quality === name,
  run(editor) {
    editor.stage.quality = name
    editor.changed.emit()
  },
})

const camera = (label: string, key: string, step: CameraStep): EditorAction => ({
  label,
  keys: [key],
  forReviewers: true,
  available: ({ shown }) => !shown.playing,
  run(editor) {
    editor.editPane.camera.step(step)
    editor.viewport.lookAgain()
  },
})

function frameSelection(editor: Editor): void {
  const { draft, selection } = editor.workbench
  const extent = extentOf(hold(draft, selection.objects).flatMap(outlineOf))
  editor.lookAt(centreOf(extent), 6.5 + Math.hypot(extent.width, extent.height) / 2)
}

export const VIEW_ACTIONS = {
  frameSelection: {
    label: 'Frame the selection',
    keys: ['F'],
    forReviewers: true,
    available: ({ workbench }) => workbench.selection.objects.length > 0,
    run: frameSelection,
  },
  frameWorld: {
    label: 'Show the whole world',
    keys: ['Home'],
    forReviewers: true,
    run(editor) {
      const { bounds } = editor.workbench.draft.terrain
      editor.lookAt(middleTile(bounds), Math.max(bounds.width, bounds.height) * 0.58 + 2)
    },
  },
  topDown: {
    label: 'Top-down view',
    keys: ['7'],
    forReviewers: true,
    checked: ({ editPane }) => Boolean(editPane.camera.orbit.topDown),
    run(editor) {
      const { orbit } = editor.editPane.camera
      editor.moveCamera({ ...orbit, topDown: !orbit.topDown })
    },
  },
  panAhead: camera('Pan ahead', 'ArrowUp', { ahead: PAN }),
  panBack: camera('Pan back', 'ArrowDown', { ahead: -PAN }),
  panLeft: camera('Pan left', 'ArrowLeft', { right: -PAN }),
  panRight: camera('Pan right', 'ArrowRight', { right: PAN }),
  orbitLeft: camera('Orbit left', 'Alt+ArrowLeft', { turn: -DEGREES }),
  orbitRight: camera('Orbit right', 'Alt+ArrowRight', { turn: DEGREES }),
  tiltUp: camera('Orbit up', 'Alt+ArrowUp', { tilt: DEGREES / 2 }),
  tiltDown: camera('Orbit down', 'Alt+ArrowDown', { tilt: -DEGREES / 2 }),
  zoomIn: camera('Zoom in', '=', { zoom: 0.8 }),
  zoomOut: camera('Zoom out', '-', { zoom: 1.25 }),
  scrollPans: toggle('Scrolling pans, and pinching zooms', 'scrollPans'),

  showPermissions: toggle('Show where one can walk', 'permissions', 'O'),
  heatMap: toggle('Heat map of players', 'heatMap'),
  spawnRanges: toggle('Show every spawn’s ranges', 'spawnRanges'),
  hideRoofs: toggle('Hide roofs', 'hideRoofs', 'H'),
  playBeside: toggle('Playtest beside', 'playBeside'),
  topDownBeside: toggle('Top-down view beside', 'topDownBeside'),
  leftPanel: toggle('Objects and catalog panel', 'leftPanel', 'Ctrl+['),
  rightPanel: toggle('Inspector panel', 'rightPanel', 'Ctrl+]'),
  minimap: toggle('Minimap', 'minimap', 'Shift+M'),
  resetLayout: {
    label: 'Reset the layout',
    forReviewers: true,
    run: (editor) => editor.show({ ...layoutSchema.parse({}), scrollPans: editor.shown.scrollPans }),
  },
  automaticQuality: quality('Automatic quality'),
  lowQuality: quality('Low quality', 'low'),
  mediumQuality: quality('Medium quality', 'medium'),
  highQuality: quality('High quality', 'high'),
  wireframe: toggle('Wireframe', 'wireframe'),
  chunkBorders: toggle('Chunk borders', 'chunkBorders'),
  levels: toggle('Levels of detail', 'levels'),
  atlases: toggle('Texture atlases', 'atlases'),
  frameGraph: toggle('Frame time', 'frameGraph'),
} satisfies Record<string, EditorAction>
