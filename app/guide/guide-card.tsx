import { Check, X } from 'lucide-react'
import Link from 'next/link'
import { useState, type ReactNode } from 'react'
import { useWatched } from '../data/use-watched'
import { Button, buttonClass, IconButton } from '../ui/button'
import { Keys } from '../ui/keys'
import { Progress } from '../ui/progress'
import { ACTIONS, isAvailable, runAction, type ActionName, type EditorAction } from '../worlds/[id]/editor/actions'
import type { Editor } from '../worlds/[id]/editor/editor'
import { guide, stepsFor, type StepName } from './guide'

const STEPS: Record<StepName, { title: string; hint: string; action?: [ActionName, label: string] }> = {
  camera: { title: 'Look around', hint: 'Scroll to zoom. Drag with Space held to pan, or with Alt to orbit.' },
  inspect: { title: 'Inspect something', hint: 'Click any object to see its details above.' },
  sculpt: { title: 'Raise a hill', hint: 'Drag on the ground. Ctrl lowers it.', action: ['raise', 'Brush'] },
  place: {
    title: 'Place a tree or a house',
    hint: 'Then click the ground to put it there.',
    action: ['scenery', 'Pick one'],
  },
  play: {
    title: 'Play the world',
    hint: 'Click to walk. The same key brings you back.',
    action: ['play', 'Start'],
  },
  comment: { title: 'Leave a comment', hint: 'Pin it to a spot or an object.', action: ['comment', 'Take a pin'] },
  invite: { title: 'Invite someone', hint: 'Send a link, and build together.' },
  publish: {
    title: 'Publish a release',
    hint: 'Players get it without leaving the game.',
    action: ['publish', 'Begin'],
  },
}

const SMALL = 'h-7! px-2.5! text-xs'

function Hint({ editor, step }: { editor: Editor; step: StepName }): ReactNode {
  const { hint, action: [name, label] = [] } = STEPS[step]
  const action: EditorAction | undefined = name && ACTIONS[name]
  return (
    <div className="flex items-center gap-2 pr-1 pb-1.5 pl-7.5">
      <p className="flex-1 text-xs text-muted">{hint}</p>
      {action && (
        <Button className={SMALL} onClick={() => isAvailable(action, editor) && runAction(action, editor)}>
          {label} {action.keys?.[0] && <Keys keys={action.keys[0]} />}
        </Button>
      )}
      {step === 'invite' && (
        <Link
          href={`/worlds/${editor.session.info.world}/settings`}
          prefetch={false}
          className={`${buttonClass()} ${SMALL}`}
        >
          Make a link
        </Link>
      )}
    </div>
  )
}

/** A checklist for the first minutes. It sits under the right panel's tabs, so it never covers the world. */
export function GuideCard({ editor }: { editor: Editor }): ReactNode {
  const { hidden, done } = useWatched(guide.changed, () => guide.progress)
  const role = useWatched(editor.session.changed, () => editor.session.info.role)
  const [chosen, setChosen] = useState<{ step: StepName; among: number }>()
  if (hidden || editor.frozen) return null
  const steps = stepsFor(role)
  const left = steps.filter((step) => !done.includes(step))
  const current = chosen?.among === left.length ? chosen.step : left[0]
  const count = steps.length - left.length
  return (
    <section
      aria-label="Getting started"
      className="max-h-1/2 shrink-0 overflow-y-auto border-t border-line bg-base/50 px-2 pt-1.5 pb-2"
    >
      <div className="flex items-center gap-2.5 pl-1.5">
        <h2 className="font-semibold">{left.length > 0 ? 'Getting started' : 'You know your way'}</h2>
        <Progress label="Steps done" share={count / steps.length} className="flex-1" />
        <span className="text-xs text-muted tabular-nums">
          {count}/{steps.length}
        </span>
        <IconButton icon={X} label="Hide the guide" onClick={() => guide.show(false)} />
      </div>
      <ol className="mt-0.5">
        {steps.map((step) => {
          const ticked = !left.includes(step)
          return (
            <li key={step} className={`rounded-md ${step === current ? 'bg-raised/70' : ''}`}>
              <button
                type="button"
                aria-expanded={step === current}
                onClick={() => setChosen({ step, among: left.length })}
                className={`flex h-6.5 w-full items-center gap-2 rounded-md px-1.5 -outline-offset-2 hover:text-ink ${step === current ? 'font-medium' : 'text-muted'}`}
              >
                <span
                  role="img"
                  aria-label={ticked ? 'Done:' : 'To do:'}
                  className={`grid size-4 place-items-center rounded-full border transition-colors ${ticked ? 'border-good bg-good text-on-accent' : step === current ? 'border-accent' : 'border-edge'}`}
                >
                  {ticked && <Check size={11} strokeWidth={3.5} />}
                </span>
                {STEPS[step].title}
              </button>
              {step === current && <Hint editor={editor} step={step} />}
            </li>
          )
        })}
      </ol>
      {left.length === 0 && (
        <p className="px-1.5 pt-1.5 text-xs text-muted">
          <Keys keys="Ctrl+K" /> finds every other command.
        </p>
      )}
    </section>
  )
}
