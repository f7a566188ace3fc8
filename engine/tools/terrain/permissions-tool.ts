import { coatDab, type Coat } from '../../draft/brushes'
import { PERMISSIONS } from '../../world/catalog'
import type { Tool, ToolPointer } from '../tool'
import { coatPreview, startRectangle } from './coat'
import { startStroke } from './stroke'

const LABEL = 'Paint permissions'

export const permissionsTool: Tool = {
  label: 'Permissions',
  keys: ['B'],
  hint: 'Drag to overrule where one can walk or fly. Ctrl erases, so that the ground and scenery decide again.',
  showsPermissions: true,
  options: ({ permissionMode }) => [
    'permissionMode',
    'permission',
    ...(permissionMode === 'brush' ? (['radius'] as const) : []),
  ],
  preview: (context, pointer) => coatPreview(context, pointer, context.options.permissionMode === 'brush'),
  press(context, first) {
    const { permission, permissionMode } = context.options
    const coatFor = ({ ctrl }: ToolPointer): Coat => ({
      layer: 'permissions',
      value: ctrl || permission === 'erase' ? 0 : 1 + PERMISSIONS.indexOf(permission),
    })
    return permissionMode === 'rectangle'
      ? startRectangle(context, LABEL, first, coatFor)
      : startStroke(context, LABEL, first, (dab, _seconds, pointer) =>
          coatDab(dab, coatFor(pointer), context.draft.terrain),
        )
  },
}
