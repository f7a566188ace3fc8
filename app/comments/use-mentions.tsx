import { useEffect, useId, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react'
import { completeMention, type Person } from '@/engine/comments/mentions'
import type { MemberInfo } from '@/server/api/types'
import { studio } from '../data/studio'
import { Avatar } from '../ui/avatar'
import type { ThreadApi } from './thread-api'

interface Mentions {
  list: ReactNode
  field: ComponentProps<'textarea'>
  /** Returns whether the key was the list's. */
  takeKey(event: KeyboardEvent): boolean
}

function useTeam({ worldId, user, rights }: ThreadApi): Person[] {
  const [team, setTeam] = useState<Person[]>([])
  useEffect(() => {
    if (rights.guest) return
    // Without the list, a name that is typed in full is still a mention.
    studio.json<MemberInfo[]>('GET', `/worlds/${worldId}/members`).then(
      (members) => setTeam(members.filter(({ id }) => id !== user.id)),
      () => undefined,
    )
  }, [worldId, user.id, rights.guest])
  return team
}

/** Offers the team's names after an `@`. */
export function useMentions(
  api: ThreadApi,
  text: string,
  caret: number,
  replace: (text: string, caret: number) => void,
): Mentions {
  const id = useId()
  const team = useTeam(api)
  const [chosen, setChosen] = useState({ text, index: 0 })
  const [dismissedOn, setDismissedOn] = useState<string>()
  const offer = dismissedOn === text ? undefined : completeMention(text, caret, team)
  if (!offer) return { list: undefined, field: {}, takeKey: () => false }

  const { from, people } = offer
  const index = chosen.text === text ? chosen.index % people.length : 0
  function take({ name }: Person): void {
    const before = `${text.slice(0, from)}@${name} `
    replace(before + text.slice(caret).replace(/^ /, ''), before.length)
  }
  return {
    field: { 'aria-controls': id, 'aria-activedescendant': `${id}-${index}` },
    takeKey({ key }) {
      const step = { ArrowDown: 1, ArrowUp: people.length - 1 }[key]
      if (step !== undefined) setChosen({ text, index: index + step })
      else if (key === 'Enter' || key === 'Tab') take(people[index])
      else if (key === 'Escape') setDismissedOn(text)
      else return false
      return true
    },
    list: (
      <ul id={id} role="listbox" aria-label="People to mention" className="border-t border-line p-1">
        {people.map((person, place) => (
          <li
            key={person.id}
            id={`${id}-${place}`}
            role="option"
            aria-selected={place === index}
            // The field keeps the focus.
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => take(person)}
            className="flex h-8 cursor-pointer items-center gap-2 rounded px-1.5 hover:bg-raised aria-selected:bg-hover"
          >
            <Avatar {...person} small />
            <span className="truncate">{person.name}</span>
          </li>
        ))}
      </ul>
    ),
  }
}
