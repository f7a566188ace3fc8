import { ChevronRight, Undo2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { recall, remember } from '@/app/data/preferences'
import { Button } from '@/app/ui/button'
import type { Fields, ObjectKey } from '@/engine/draft/edit'
import type { EntityKind } from '@/engine/world/catalog'
import { sameData } from '@/engine/world/same-data'
import { spawnEntry, spawnSchema, type Spawn } from '@/engine/world/spawn'
import type { Editor } from '../../editor/editor'
import { DialogueRow } from '../../gameplay/dialogue-row'
import { LootTable } from '../../gameplay/loot-table'
import { TRAIT_GROUPS } from '../../gameplay/trait-groups'
import { WornItems } from '../../gameplay/worn-items'
import { SchemaFields } from '../schema-fields'

const GROUPS = { Spawning: ['count', 'respawn', 'waveEvery', 'waves', 'route'], ...TRAIT_GROUPS }
type Group = keyof typeof GROUPS
/** Nothing else has a bearing on a player. */
const PLAYER_KEYS = ['speed', ...GROUPS.Fighting.filter((key) => key !== 'side'), 'equipment']

interface SpawnFieldsProps {
  editor: Editor
  spawns: Spawn[]
  /** Those of them that may be changed. */
  targets: readonly ObjectKey[]
  disabled: boolean
  set(fields: Fields): void
}

/** What the selected spawns make, and how that differs from their kind. One group is open at a time, which keeps the panel short. */
export function SpawnFields({ editor, spawns, targets, disabled, set }: SpawnFieldsProps): ReactNode {
  const { content } = editor.workbench.draft
  const [open, setOpen] = useState(() => recall<string>('spawn group', (value) => typeof value === 'string') ?? '')
  const [first] = spawns
  const kinds = spawns.map(({ kind }) => content.entityKinds.get(kind))
  const kind = kinds.every((other) => other === kinds[0]) ? kinds[0] : undefined
  const form = (keys: string[]): ReactNode => (
    <SchemaFields
      schema={spawnSchema}
      values={spawns}
      inherited={kind}
      {...{ keys, content, disabled }}
      onChange={set}
    />
  )
  const starts = kinds.some((each) => each?.player)
  if (spawns.some(({ kind }) => spawnEntry(content, kind).collection === 'items'))
    return <div className="grid gap-2 pb-3 *:min-w-0">{!starts && form(['count', 'respawn'])}</div>

  const isSet = (key: string): boolean => spawns.some((spawn) => key in spawn)
  const inWaves = isSet('waveEvery')
  const patrols = spawns.some((spawn, index) => (spawn.behaviour ?? kinds[index]?.behaviour) === 'patrol')
  const routeNote = (inWaves || patrols) && spawns.some(({ route = '' }) => !content.routes.has(route)) && (
    <p className="text-xs text-accent">
      {content.routes.size === 0
        ? 'There is no route yet. Press Shift+K to draw one.'
        : 'Choose a route for it to walk.'}
    </p>
  )

  /** A list is overridden whole: the first change starts from the kind's. */
  function list<Key extends 'equipment' | 'loot'>(
    key: Key,
    draw: (rows: NonNullable<EntityKind[Key]>) => ReactNode,
  ): ReactNode {
    const lists = spawns.map((spawn, index) => spawn[key] ?? kinds[index]?.[key] ?? [])
    return lists.every((rows) => sameData(rows, lists[0])) ? (
      draw(lists[0] as NonNullable<EntityKind[Key]>)
    ) : (
      <p className="text-muted">These spawns differ. Select one to edit its list.</p>
    )
  }
  function body(group: Group, keys: string[]): ReactNode {
    const lists = { content, disabled }
    switch (group) {
      case 'Spawning':
        return (
          <>
            {form(keys.filter((key) => isSet(key) || key !== (inWaves ? 'respawn' : 'waves')))}
            {routeNote}
          </>
        )
      case 'Behaviour':
        return (
          <>
            {form(keys.flatMap((key) => (key === 'behaviour' && patrols ? [key, 'route'] : key)))}
            {patrols && routeNote}
          </>
        )
      case 'Talk':
        return (
          <DialogueRow
            {...{ editor, disabled }}
            speakers={targets.length > 0 ? targets : editor.workbench.selection.objects}
            inherited={kind}
            open={(key) => editor.openDialog({ name: 'catalog', ...key })}
          />
        )
      case 'Wears':
        return list('equipment', (rows) => (
          <WornItems {...lists} equipment={rows} onChange={(equipment) => set({ equipment })} />
        ))
      case 'Loot':
        return list('loot', (rows) => <LootTable {...lists} loot={rows} onChange={(loot) => set({ loot })} />)
      default:
        return form(keys)
    }
  }
  function summary(group: Group, keys: string[]): string {
    const own = keys.filter(isSet).length
    if (group !== 'Spawning' || spawns.length > 1) return own > 0 ? `${own} changed` : ''
    const { count = 1, waveEvery } = first
    return waveEvery ? `${count} every ${waveEvery} s` : own > 0 ? `${count} at a time` : ''
  }
  function toggle(group: Group): void {
    const next = open === group ? '' : group
    setOpen(next)
    remember('spawn group', next)
  }

  return (
    <div className="-mx-3 mt-1 border-t border-line">
      {(Object.keys(GROUPS) as Group[]).map((group) => {
        const keys = GROUPS[group].filter((key) => !starts || PLAYER_KEYS.includes(key))
        if (keys.length === 0) return null
        return (
          <section key={group} aria-label={group} className="border-b border-line">
            <button
              type="button"
              aria-expanded={open === group}
              className="flex h-7.5 w-full items-center gap-1 px-3 text-[11px] font-semibold tracking-wider text-muted uppercase -outline-offset-2 hover:text-ink aria-expanded:text-ink"
              onClick={() => toggle(group)}
            >
              <ChevronRight size={13} className={open === group ? 'rotate-90' : ''} />
              {group}
              <span className="ml-auto text-xs font-normal tracking-normal text-accent normal-case">
                {summary(group, keys)}
              </span>
            </button>
            {open === group && (
              <div className="grid gap-2 px-3 pt-0.5 pb-3 *:min-w-0">
                {body(group, keys)}
                {group !== 'Spawning' && !disabled && keys.some(isSet) && (
                  <Button
                    look="quiet"
                    icon={Undo2}
                    className="h-6.5! text-xs"
                    onClick={() => set(Object.fromEntries(keys.map((key) => [key, null])))}
                  >
                    Follow its kind again
                  </Button>
                )}
              </div>
            )}
          </section>
        )
      })}
    </div>
  )
}
