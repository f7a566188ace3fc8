import type { ActionName } from './actions'
import { TOOL_GROUPS } from './tool-groups'

export type MenuEntry = ActionName | { label: string; sections: MenuEntry[][] }

const submenu = (label: string, ...sections: MenuEntry[][]): MenuEntry => ({ label, sections })

const GROUPED = ['Sculpt', 'Paint', 'Roads and water', 'Scenery', 'Areas and routes'] as const

export const PLAYTEST_MENU: MenuEntry[][] = [
  ['play', 'playFromHere', 'playFromStart', 'playTogether', 'walk'],
  ['pause', 'step', 'slower', 'faster', 'restartPlaytest'],
  ['teleport', 'inspectCreature', 'invulnerable', 'playAs', 'playtestPanel'],
  ['replayPlaytest', 'saveRecording', 'openRecording', 'closeReplay'],
]

/** Every action, once. The menus, the palette, the shortcut sheet and the manual's list of keys all take this order. */
export const MENUS: Record<string, MenuEntry[][]> = {
  Edit: [
    ['undo', 'redo'],
    ['cut', 'copy', 'paste', 'duplicate', 'delete', 'rename'],
    ['selectAll', 'selectSameKind', 'escape'],
    [
      submenu(
        'Arrange',
        ['turnLeft', 'turnRight', 'snapToTiles'],
        ['nudgeNorth', 'nudgeSouth', 'nudgeWest', 'nudgeEast'],
      ),
      submenu(
        'Align',
        ['alignWest', 'alignMiddlesEastWest', 'alignEast'],
        ['alignNorth', 'alignMiddlesNorthSouth', 'alignSouth'],
        ['spreadEastWest', 'spreadNorthSouth'],
      ),
      submenu('Prefab', ['makePrefab', 'unpackPrefab'], ['editPrefab', 'savePrefab', 'cancelPrefabEdit']),
    ],
    ['attach', 'detach', 'newLayer'],
  ],
  Tools: [
    ['add'],
    ['move', 'rotate', 'scale'],
    [...GROUPED.map((group) => submenu(group, TOOL_GROUPS[group])), 'spawns', 'region'],
    ['comment', 'commentHere'],
    ['smallerBrush', 'largerBrush', 'useTool', 'finishSketch', 'removeLastPoint'],
  ],
  World: [
    ['catalog', 'importModel', 'addGround'],
    ['importMap', 'exportFolder', 'export'],
    ['grow', 'generate'],
    ['switchDraft', 'newBranch', 'askForReview', 'merge'],
    [
      'makeCheckpoint',
      'showHistory',
      submenu('Restore', ['restoreWorld', 'restoreRegion', 'restoreSelection']),
      'backToDraft',
    ],
    ['compare', 'nextChange', 'previousChange', 'flipComparison', 'highlightChanges'],
    ['save', submenu('Unsaved work', ['exportWork', 'bringIn']), 'copyLink'],
    [submenu('Problems', ['showProblems', 'nextProblem', 'previousProblem']), 'repack', 'publish'],
  ],
  View: [
    [
      'frameSelection',
      'frameWorld',
      'topDown',
      submenu(
        'Move the camera',
        ['panAhead', 'panBack', 'panLeft', 'panRight'],
        ['orbitLeft', 'orbitRight', 'tiltUp', 'tiltDown'],
        ['zoomIn', 'zoomOut'],
        ['scrollPans'],
      ),
    ],
    ['showPermissions', 'heatMap', 'spawnRanges', 'hideRoofs', 'showPins'],
    ['playBeside', 'topDownBeside'],
    ['leftPanel', 'rightPanel', 'showComments', 'minimap', 'resetLayout'],
    [
      submenu('Quality', ['automaticQuality', 'lowQuality', 'mediumQuality', 'highQuality']),
      submenu('Diagnostics', ['wireframe', 'chunkBorders', 'levels', 'atlases', 'frameGraph']),
    ],
    ['palette', 'shortcuts', 'guide'],
  ],
  Playtest: PLAYTEST_MENU,
}

export function actionsIn(sections: MenuEntry[][]): ActionName[] {
  return sections.flat().flatMap((entry) => (typeof entry === 'string' ? entry : actionsIn(entry.sections)))
}
