import { hasRole, type Role } from '@/engine/world/roles'
import { Signal } from '@/engine/world/signal'
import { recall, remember } from '../data/preferences'

export type StepName = 'camera' | 'inspect' | 'sculpt' | 'place' | 'play' | 'comment' | 'invite' | 'publish'

interface Progress {
  version: 1
  hidden: boolean
  done: StepName[]
}

export function stepsFor(role: Role): StepName[] {
  if (!hasRole(role, 'author')) return ['camera', 'inspect', 'play', 'comment']
  const steps: StepName[] = ['camera', 'sculpt', 'place', 'play']
  if (hasRole(role, 'owner')) steps.push('invite')
  if (hasRole(role, 'publisher')) steps.push('publish')
  return steps
}

const isProgress = (value: unknown): boolean =>
  (value as Progress | null)?.version === 1 && Array.isArray((value as Progress).done)

/** How far the first-run guide has got in this browser. */
export class Guide {
  readonly changed = new Signal()
  progress: Progress = recall('guide', isProgress) ?? { version: 1, hidden: false, done: [] }

  tick(step: StepName): void {
    if (!this.progress.done.includes(step)) this.change(({ done }) => ({ done: [...new Set([...done, step])] }))
  }

  show(shown: boolean): void {
    this.change(() => ({ hidden: !shown }))
  }

  /** On top of what another tab has stored meanwhile. */
  private change(change: (before: Progress) => Partial<Progress>): void {
    const before = recall<Progress>('guide', isProgress) ?? this.progress
    remember('guide', (this.progress = { ...before, ...change(before) }))
    this.changed.emit()
  }
}

export const guide = new Guide()
