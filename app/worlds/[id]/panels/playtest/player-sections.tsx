import { X } from 'lucide-react'
import { useId, useMemo, type FormEvent, type ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { BADGE } from '@/app/ui/badge'
import { Button } from '@/app/ui/button'
import { MAX_STACK, type Effect } from '@/engine/world/play/effects'
import { flagsInUse } from '@/engine/world/play/mentions'
import { Heading } from '../rows'
import type { PlaytestProps } from './playtest-bar'

function fieldsOf(event: FormEvent<HTMLFormElement>): Record<string, string> {
  event.preventDefault()
  return Object.fromEntries(new FormData(event.currentTarget)) as Record<string, string>
}

/** The player's flags, and ways to skip ahead in a story. A replay only shows them. */
export function PlayerSections({ editor, playtest: { controls, mode } }: PlaytestProps): ReactNode {
  const { content, revisions, changed } = editor.workbench.draft
  useSignals(changed)
  const list = useId()
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the content is changed in place
  const known = useMemo(() => flagsInUse(content), [content, revisions.lines, revisions.areas])
  const flags = controls.report.self?.flags ?? []
  const live = mode !== 'replay'
  const grant = (effect: Effect): void => controls.send({ type: 'grant', effect })
  function setFlag(event: FormEvent<HTMLFormElement>): void {
    grant({ type: 'setFlag', flag: fieldsOf(event).flag })
    event.currentTarget.reset()
  }
  return (
    <>
      <section aria-label="Flags">
        <Heading level={2}>{live ? 'My flags' : 'Their flags'}</Heading>
        {flags.length === 0 && <p className="text-muted">None is set.</p>}
        <ul className="flex flex-wrap gap-1 empty:hidden">
          {flags.map((flag) => (
            <li key={flag} className={`${BADGE} h-6! max-w-full text-ink!`}>
              <span className="truncate">{flag}</span>
              {live && (
                <button
                  type="button"
                  aria-label={`Clear ${flag}`}
                  onClick={() => grant({ type: 'clearFlag', flag })}
                  className="-mr-2 -ml-1 grid size-6 shrink-0 place-items-center rounded-full text-muted hover:bg-hover hover:text-ink"
                >
                  <X size={12} />
                </button>
              )}
            </li>
          ))}
        </ul>
        {live && (
          <form className="flex gap-1.5" onSubmit={setFlag}>
            <input
              name="flag"
              aria-label="Flag"
              placeholder="A flag’s name"
              title="Letters, digits, “_”, “.”, “:” or “-”"
              pattern="[\w.:\-]{1,80}"
              required
              autoComplete="off"
              list={list}
              className="control"
            />
            <datalist id={list}>
              {known.map((flag) => !flags.includes(flag) && <option key={flag} value={flag} />)}
            </datalist>
            <Button type="submit">Set</Button>
          </form>
        )}
      </section>
      {live && (
        <section aria-label="Give myself">
          <Heading level={2}>Give myself</Heading>
          <GrantForm
            what="Item"
            amount="Count"
            verb="Give"
            among={content.items}
            usual={1}
            onGrant={(item, count) => grant({ type: 'give', item, count })}
          />
          <GrantForm
            what="Skill"
            amount="Experience"
            verb="Train"
            among={content.skills}
            usual={100}
            onGrant={(skill, amount) => grant({ type: 'experience', skill, amount })}
          />
        </section>
      )}
    </>
  )
}

interface GrantFormProps {
  what: string
  amount: string
  verb: string
  among: ReadonlyMap<string, { name: string }>
  usual: number
  onGrant(id: string, amount: number): void
}

function GrantForm({ what, amount, verb, among, usual, onGrant }: GrantFormProps): ReactNode {
  function submit(event: FormEvent<HTMLFormElement>): void {
    const fields = fieldsOf(event)
    onGrant(fields.id, Number(fields.amount))
  }
  return (
    <form className="flex gap-1.5" onSubmit={submit}>
      <select name="id" aria-label={what} required className="control px-1.5!">
        {[...among]
          .sort(([, a], [, b]) => a.name.localeCompare(b.name))
          .map(([id, { name }]) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
      </select>
      <input
        name="amount"
        type="number"
        aria-label={amount}
        title={amount}
        required
        min={1}
        max={MAX_STACK}
        defaultValue={usual}
        className="control w-17! shrink-0 pr-1! tabular-nums"
      />
      <Button type="submit" className="w-14" disabled={among.size === 0}>
        {verb}
      </Button>
    </form>
  )
}
