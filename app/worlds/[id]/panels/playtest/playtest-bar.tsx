import {
  Drama,
  Ellipsis,
  LoaderCircle,
  MapPin,
  Pause,
  Play,
  RotateCcw,
  ScanEye,
  Shield,
  StepForward,
  Users,
  Video,
  X,
  type LucideIcon,
} from 'lucide-react'
import type { ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { useSignals } from '@/app/data/use-signals'
import { Menu, MenuItem, MenuSeparator, SubMenu } from '@/app/ui/menu'
import { SPEEDS } from '@/engine/playtest/controls'
import type { ActionName } from '../../editor/actions'
import type { Editor } from '../../editor/editor'
import { PLAYTEST_MENU } from '../../editor/menus'
import type { Playtest } from '../../editor/playtest'
import { ActionButton, MenuSections } from '../action-controls'
import { clockOf } from './clock'
import { Scrubber } from './scrubber'

export interface PlaytestProps {
  editor: Editor
  playtest: Playtest
}

const TRIGGER =
  'flex h-8 min-w-8 shrink-0 items-center justify-center gap-1 rounded-md font-medium tabular-nums transition-colors hover:bg-hover data-[state=open]:bg-hover'
const QUIET = 'text-muted hover:text-ink'
const DIVIDER = <span className="mx-1 h-5 w-px shrink-0 bg-line @max-xs:hidden" />

const REPLAY_MENU: ActionName[][] = [
  ['step', 'inspectCreature', 'playtestPanel'],
  ['openRecording', 'closeReplay'],
]

/** What a narrow pane has no room for is still in the last button's menu. */
export function PlaytestBar({ editor, playtest, main }: PlaytestProps & { main: boolean }): ReactNode {
  const { pace, self } = playtest.controls.report
  const replay = playtest.mode === 'replay'
  const button = (name: ActionName, icon: LucideIcon, hidden = '', detail?: string): ReactNode => (
    <span className={hidden}>
      <ActionButton {...{ editor, name, icon, detail }} />
    </span>
  )
  const playingAs = editor.workbench.draft.content.entityKinds.get(self?.playingAs ?? '')?.name
  return (
    <div className={`@container absolute top-2.5 flex justify-center ${main ? 'inset-x-14' : 'inset-x-2.5'}`}>
      <div
        role="group"
        aria-label={replay ? 'Replay' : 'Playtest'}
        className={`pointer-events-auto flex max-w-full items-center gap-0.5 floating p-1 ${replay ? 'w-xl' : ''}`}
      >
        {pace?.paused ? button('pause', Play, '', 'press to go on') : button('pause', Pause)}
        {button('step', StepForward, replay ? '@max-xs:hidden' : '')}
        <SpeedMenu playtest={playtest} />
        {replay ? (
          <>
            <Scrubber playtest={playtest} />
            <Clock playtest={playtest} />
            {DIVIDER}
            <span className="@max-xl:hidden">
              <WatchMenu playtest={playtest} />
            </span>
            {button('inspectCreature', ScanEye, '@max-md:hidden')}
          </>
        ) : (
          <>
            {button('restartPlaytest', RotateCcw, '@max-md:hidden')}
            <Clock playtest={playtest} />
            {DIVIDER}
            {button('teleport', MapPin)}
            {button('inspectCreature', ScanEye)}
            {button('invulnerable', Shield)}
            {button('playAs', Drama, `@max-md:hidden ${playingAs ? '*:text-accent' : ''}`, playingAs)}
            {DIVIDER}
            {playtest.mode === 'shared' ? (
              <CompanyMenu editor={editor} playtest={playtest} />
            ) : (
              button(
                'playTogether',
                editor.playtests.joining ? LoaderCircle : Users,
                `@max-xs:hidden ${editor.playtests.joining ? '**:[svg]:animate-spin' : ''}`,
              )
            )}
          </>
        )}
        <Menu
          align="end"
          trigger={
            <button type="button" aria-label="More playtest controls" className={`${TRIGGER} ${QUIET}`}>
              <Ellipsis size={16} />
            </button>
          }
        >
          {replay && (
            <SubMenu label="Watch">
              <Visits playtest={playtest} />
            </SubMenu>
          )}
          <MenuSections editor={editor} sections={replay ? REPLAY_MENU : PLAYTEST_MENU} />
        </Menu>
        {replay && button('closeReplay', X)}
      </div>
    </div>
  )
}

function Clock({ playtest: { controls } }: { playtest: Playtest }): ReactNode {
  useSignals(controls.changed)
  const { tick = 0, replay } = controls.report
  return (
    <span role="timer" aria-label="Game time" className="shrink-0 px-1.5 text-xs tabular-nums @max-sm:hidden">
      {clockOf(tick)}
      {replay && <span className="text-muted @max-lg:hidden"> / {clockOf(replay.ticks)}</span>}
    </span>
  )
}

function SpeedMenu({ playtest: { controls } }: { playtest: Playtest }): ReactNode {
  const speed = controls.report.pace?.speed ?? 1
  const short = { 0.25: '¼', 0.5: '½' }[speed as number] ?? speed
  return (
    <Menu
      trigger={
        <button
          type="button"
          aria-label={`Speed: ${speed}×`}
          className={`${TRIGGER} ${speed === 1 ? QUIET : 'text-accent'}`}
        >
          {short}×
        </button>
      }
    >
      {SPEEDS.map((each) => (
        <MenuItem
          key={each}
          label={each === 1 ? 'Normal speed' : `${each}×`}
          checked={each === speed}
          onSelect={() => controls.send({ type: 'speed', speed: each })}
        />
      ))}
    </Menu>
  )
}

function CompanyMenu({ editor, playtest }: PlaytestProps): ReactNode {
  const { players = [], self } = playtest.controls.report
  return (
    <Menu
      align="end"
      trigger={
        <button
          type="button"
          aria-label={`Playing together: ${counted(players.length, 'player')}`}
          className={`${TRIGGER} bg-good/15 px-1.5 text-good @max-2xs:hidden`}
        >
          <Users size={16} /> {players.length}
        </button>
      }
    >
      {players.map(({ id, name }) => (
        <p key={id} className="flex h-7.5 max-w-64 items-center gap-2.5 px-3">
          <span className="size-2 shrink-0 rounded-full bg-good" />
          <span className="truncate">{name}</span>
          {id === self?.id && <span className="text-muted">you</span>}
        </p>
      ))}
      <MenuSeparator />
      <MenuItem label="Leave, and play alone" onSelect={() => editor.playtests.playSolo()} />
    </Menu>
  )
}

function WatchMenu({ playtest }: { playtest: Playtest }): ReactNode {
  const { visits = [], self } = playtest.controls.report
  const name = visits.find(({ id }) => id === self?.id)?.name
  return (
    <Menu
      align="end"
      trigger={
        <button type="button" aria-label={`Watching ${name ?? 'nobody'}`} className={`${TRIGGER} ${QUIET} px-2`}>
          <Video size={16} /> <span className="max-w-20 truncate">{name}</span>
        </button>
      }
    >
      <Visits playtest={playtest} />
    </Menu>
  )
}

function Visits({ playtest: { controls } }: { playtest: Playtest }): ReactNode {
  const { visits = [], self } = controls.report
  return visits.map(({ id, name, from }) => (
    <MenuItem
      key={id}
      label={from > 0 ? `${name}, from ${clockOf(from)}` : name}
      checked={id === self?.id}
      onSelect={() => controls.send({ type: 'watch', player: id })}
    />
  ))
}
