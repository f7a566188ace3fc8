import { normaliseDegrees } from '../../world/scenery'
import type { EditAction } from '../action'
import type { Workbench } from '../workbench'
import { hold, moveBy, snapToTiles, turnBy, type Held } from './transform'

const held = ({ draft, selection }: Workbench): Held[] => hold(draft, selection.leaders)
const isPlacing = ({ optionNames }: Workbench): boolean => optionNames.includes('rotation')

const turn = (label: string, key: string, degrees: number): EditAction => ({
  label,
  keys: [key],
  available: ({ workbench }) => isPlacing(workbench) || workbench.hasEditableSelection,
  run({ workbench }) {
    if (isPlacing(workbench)) workbench.setOptions({ rotation: normaliseDegrees(workbench.options.rotation + degrees) })
    else workbench.change('Rotate', turnBy(workbench.draft, held(workbench), degrees))
  },
})

const nudge = (direction: string, key: string, x: number, y: number): EditAction => ({
  label: `Nudge ${direction}`,
  keys: [key],
  available: ({ workbench }) => workbench.hasEditableSelection,
  run: ({ workbench }) => workbench.change('Move', moveBy(workbench.draft, held(workbench), { x, y })),
})

export const SELECT_ACTIONS = {
  turnLeft: turn('Turn left', ',', 90),
  turnRight: turn('Turn right', '.', -90),
  nudgeNorth: nudge('north', 'Shift+ArrowUp', 0, 1),
  nudgeSouth: nudge('south', 'Shift+ArrowDown', 0, -1),
  nudgeWest: nudge('west', 'Shift+ArrowLeft', -1, 0),
  nudgeEast: nudge('east', 'Shift+ArrowRight', 1, 0),
  snapToTiles: {
    label: 'Snap to the nearest tile',
    available: ({ workbench }) => workbench.hasEditableSelection,
    run: ({ workbench }) => workbench.change('Snap', snapToTiles(workbench.draft, held(workbench))),
  },
} satisfies Record<string, EditAction>
