import { EditError } from '../../draft/draft'
import type { EditAction } from '../action'
import type { Workbench } from '../workbench'

/** Makes an action's `run`, which tells the person if a rule of the world refuses it. */
export const attempt =
  (act: (workbench: Workbench) => void): EditAction['run'] =>
  ({ workbench }) => {
    try {
      act(workbench)
    } catch (error) {
      if (!(error instanceof EditError)) throw error
      workbench.tell(error.message)
    }
  }
