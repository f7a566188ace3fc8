import type { EditorAction } from '../editor/actions'
import type { Editor } from '../editor/editor'

const showList = (editor: Editor): void => editor.show({ rightPanel: true, rightTab: 'problems' })

const stepBy = (label: string, key: string, step: 1 | -1): EditorAction => ({
  label,
  keys: [key],
  forReviewers: true,
  available: ({ problems, workbench }) => !workbench.dragging && Boolean(problems.list?.some(({ place }) => place)),
  run(editor) {
    const { problems } = editor
    const placed = problems.list!.filter(({ place }) => place)
    const at = placed.indexOf(problems.selected!)
    showList(editor)
    problems.select(placed.at(at < 0 ? Math.min(step, 0) : (at + step) % placed.length))
  },
})

export const PROBLEM_ACTIONS = {
  showProblems: { label: 'Show the problems', forReviewers: true, run: showList },
  nextProblem: stepBy('Next problem', 'F8', 1),
  previousProblem: stepBy('Previous problem', 'Shift+F8', -1),
} satisfies Record<string, EditorAction>
