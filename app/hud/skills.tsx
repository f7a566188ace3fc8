import type { ReactNode } from 'react'
import { MAX_LEVEL } from '@/engine/world/play/effects'
import { experienceFor, levelOf, type Skill } from '@/engine/world/play/skill'
import { formatNumber } from '../data/format'
import { useWatched } from '../data/use-watched'
import { useHud } from './hud'
import { Meter } from './meter'
import { useCatalog } from './use-catalog'

export function Skills(): ReactNode {
  const { client } = useHud()
  const { skills } = useCatalog()
  const known = useWatched(client.changed, () => client.character.skills).filter(({ skill }) => skills.has(skill))
  return (
    // It may scroll, and the keyboard must be able to do that.
    <ul
      tabIndex={0}
      aria-label="Levels"
      className="grid w-71 max-w-full gap-3 rounded p-0.5 -outline-offset-2 short:gap-1.5"
    >
      {known.map(({ skill, experience }) => (
        <SkillRow key={skill} skill={skills.get(skill)!} experience={experience} />
      ))}
      {known.length === 0 && <li className="text-muted">This world has no skills.</li>}
    </ul>
  )
}

function SkillRow({ skill, experience }: { skill: Skill; experience: number }): ReactNode {
  const level = levelOf(experience)
  const top = level === MAX_LEVEL
  const span = experienceFor(level + 1) - experienceFor(level)
  const gained = top ? span : experience - experienceFor(level)
  return (
    <li className="flex min-w-0 items-center gap-2.5">
      <span className="grid size-9 shrink-0 place-items-center rounded-lg bg-accent/12 text-[15px] font-semibold text-accent tabular-nums short:size-8">
        <span className="sr-only">Level </span>
        {level}
      </span>
      <div className="grid min-w-0 flex-1 gap-1">
        <p className="flex min-w-0 items-baseline justify-between gap-2 leading-4">
          <span className="truncate font-medium">{skill.name}</span>
          <span className="shrink-0 text-xs text-muted tabular-nums">
            {top ? 'Mastered' : `${formatNumber(gained)} / ${formatNumber(span)} xp`}
          </span>
        </p>
        <Meter label={`${skill.name} experience`} value={gained} max={span} fill="bg-accent" />
        {skill.description && <p className="text-xs wrap-anywhere text-muted short:hidden">{skill.description}</p>}
      </div>
    </li>
  )
}
