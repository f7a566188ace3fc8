import { Eraser } from 'lucide-react'
import type { ReactNode } from 'react'
import { z } from 'zod'
import { IconButton } from '@/app/ui/button'
import { Checkbox } from '@/app/ui/field'
import { LiveField, parseNumber } from '@/app/ui/live-field'
import type { Character } from '@/engine/game/state'
import type { Content } from '@/engine/world/content'
import type { Line } from '@/engine/world/play/dialogue'
import { MAX_LEVEL, MAX_STACK } from '@/engine/world/play/effects'
import { flagsOf, mentionsOf } from '@/engine/world/play/mentions'
import { experienceFor, levelOf } from '@/engine/world/play/skill'
import { checked } from '../../gameplay/list-parts'
import { Heading } from '../../panels/rows'

const countSchema = z.int().min(0).max(MAX_STACK)
const levelSchema = z.int().min(1).max(MAX_LEVEL)

interface ScratchCharacterProps {
  content: Content
  lines: Line[]
  /** It is changed in place. */
  character: Character
  onChange(): void
}

/** A control for each flag, item and skill that the lines mention: no other has a bearing on them. */
export function ScratchCharacter({ content, lines, character, onChange }: ScratchCharacterProps): ReactNode {
  const { flags, inventory, skills } = character
  const mentions = lines.flatMap(mentionsOf)
  const mentioned = (name: 'items' | 'skills'): [id: string, name: string][] =>
    [...content[name]]
      .filter(([each]) => mentions.some(({ collection, id }) => collection === name && id === each))
      .map(([id, entry]) => [id, entry.name])
  const number = (id: string, label: string, value: number, set: (to: number) => void): ReactNode => (
    <div key={id} className="grid grid-cols-[minmax(0,1fr)_3.5rem] items-center gap-1.5 [&_input]:h-6.5">
      <span className="text-xs leading-tight wrap-anywhere">{label}</span>
      <LiveField
        numeric
        label={label}
        value={String(value)}
        onCommit={(text) => (set(parseNumber(text)), onChange())}
      />
    </div>
  )
  const controls = [
    ...flagsOf(lines).map((flag) => (
      <div key={flag} className="col-span-full wrap-anywhere">
        <Checkbox
          label={flag}
          checked={flags.has(flag)}
          onChange={({ target }) => (flags[target.checked ? 'add' : 'delete'](flag), onChange())}
        />
      </div>
    )),
    ...mentioned('items').map(([id, name]) =>
      number(`item ${id}`, name, inventory.get(id) ?? 0, (count) =>
        checked(countSchema, count) > 0 ? inventory.set(id, count) : inventory.delete(id),
      ),
    ),
    ...mentioned('skills').map(([id, name]) =>
      number(`skill ${id}`, `${name} level`, levelOf(skills.get(id) ?? 0), (level) =>
        skills.set(id, experienceFor(checked(levelSchema, level))),
      ),
    ),
  ]
  if (controls.length === 0) return null
  return (
    <div role="group" aria-label="Your character" className="flex max-h-[45%] shrink-0 flex-col gap-1">
      <div className="flex items-center justify-between">
        <Heading>Your character</Heading>
        <IconButton
          icon={Eraser}
          label="Start with nothing again"
          onClick={() => ([flags, inventory, skills].forEach((held) => held.clear()), onChange())}
        />
      </div>
      <div className="grid gap-x-3 gap-y-1 overflow-y-auto p-0.5 xl:grid-cols-2">{controls}</div>
    </div>
  )
}
