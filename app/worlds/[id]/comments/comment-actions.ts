import type { EditorAction } from '../editor/actions'
import type { Editor } from '../editor/editor'
import { toggle } from '../editor/view-actions'

/** What a merge would give is stored nowhere, so nothing can be pinned to it. */
export const hasComments = ({ merging }: Editor): boolean => !merging

export const showsComments = ({ shown }: Editor): boolean => shown.rightPanel && shown.rightTab === 'comments'

const handsFree = ({ workbench }: Editor): boolean => !workbench.dragging

export const COMMENT_ACTIONS = {
  comment: {
    label: 'Add a comment',
    keys: ['/'],
    allowed: hasComments,
    available: handsFree,
    checked: ({ comments }) => comments.placing !== undefined,
    run: ({ comments }) => (comments.placing ? comments.dismiss() : comments.takePin()),
  },
  commentHere: {
    label: 'Comment here',
    allowed: hasComments,
    available: handsFree,
    run({ comments, menuAt, stage, viewport }) {
      const { left, top } = stage.canvas.getBoundingClientRect()
      comments.takePin()
      viewport.click(menuAt && { x: menuAt.x - left, y: menuAt.y - top })
    },
  },
  showComments: {
    label: 'Comments panel',
    keys: ['Ctrl+/'],
    allowed: hasComments,
    checked: showsComments,
    run: (editor) => editor.show({ rightPanel: true, rightTab: showsComments(editor) ? 'inspector' : 'comments' }),
  },
  showPins: { ...toggle('Comments’ pins', 'pins'), allowed: hasComments },
} satisfies Record<string, EditorAction>
