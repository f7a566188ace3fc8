import { Backpack, CircleHelp, MessageCircle, Star } from 'lucide-react'
import { useEffect, useMemo, useRef, useState, type MouseEvent, type ReactNode } from 'react'
import type { GameView } from '@/engine/view/game-view'
import type { Point } from '@/engine/world/coordinates'
import { recall, remember } from '../data/preferences'
import { useWatched } from '../data/use-watched'
import type { Stage } from '../stage/stage'
import { ActionMenu, type OpenMenu } from './action-menu'
import { Bag } from './bag'
import { Chat } from './chat'
import { ControlsHint } from './controls-hint'
import { DeathScreen } from './death-screen'
import { choiceKeys, Dialogue } from './dialogue'
import { Dock, DockButton } from './dock'
import { HudContext, type Hud } from './hud'
import { Messages } from './messages'
import { Minimap } from './minimap'
import { Panel } from './panel'
import { Skills } from './skills'
import { Target } from './target'
import { useHudKeys } from './use-hud-keys'

/** How the interface shares one of the editor's panes. */
export interface HudPane {
  /** Whether the editor's tool bar and view buttons are over it. */
  main: boolean
  /** Whether keys are the game's just now. */
  isPlayed(pointerOnHud: boolean): boolean
  /** While it is set, a click on the minimap goes here, and is no walk. */
  takeMapClick?(place: Point): void
}

interface PlayHudProps {
  view: GameView
  stage: Stage
  /** For a replay: it shows everything, and sends nothing. */
  readOnly?: boolean
  pane?: HudPane
  /** Shown at the bottom, in the middle. */
  children?: ReactNode
}

const PANELS = { bag: { title: 'Bag', Content: Bag }, skills: { title: 'Skills', Content: Skills } }
type PanelName = keyof typeof PANELS

const HINT_READ = 'controls hint read'

/** What the page's header, or the editor's own controls, leave free. */
const ROOM = {
  page: { frame: 'inset-3', map: 'top-12 right-0 @xl:top-0', middle: 'top-12 @5xl:top-0' },
  main: { frame: 'inset-2.5 left-14', map: 'top-12 right-0 @5xl:top-0 @5xl:right-13', middle: 'top-12' },
  beside: { frame: 'inset-2.5', map: 'top-12 right-0 @5xl:top-0', middle: 'top-12' },
}

/** The player's interface. It fills its positioned parent. Each part listens for its own news, so this seldom renders. */
export function PlayHud({ view, stage, readOnly = false, pane, children }: PlayHudProps): ReactNode {
  const { client } = view
  const root = useRef<HTMLDivElement>(null)
  const [panel, setPanel] = useState<{ name: PanelName; takesFocus: boolean }>()
  const [chatting, setChatting] = useState(false)
  const [menu, setMenu] = useState<OpenMenu>()
  const [hint, setHint] = useState<'unread' | 'asked for' | undefined>(() =>
    readOnly || recall(HINT_READ, Boolean) ? undefined : 'unread',
  )
  const talking = useWatched(client.changed, () => client.dialogue !== undefined)
  const attacking = useWatched(client.changed, () => client.intent?.type === 'attack')
  const hud = useMemo<Hud>(() => {
    const focusWorld = (): void => stage.canvas.focus({ preventScroll: true })
    return { view, client, world: view.scene.view.world, stage, readOnly, openMenu: setMenu, focusWorld }
  }, [view, client, stage, readOnly])

  useEffect(
    () =>
      view.menuRequested.listen(({ x, y, interactions }) => {
        const { left, top } = root.current!.getBoundingClientRect()
        if (!readOnly && interactions.length > 0) setMenu({ x: left + x, y: top + y, label: 'Actions', interactions })
      }),
    [view, readOnly],
  )

  function closePanel(): void {
    setPanel(undefined)
    hud.focusWorld()
  }
  const togglePanel = (name: PanelName, takesFocus = false): void =>
    panel?.name === name && (panel.takesFocus || !takesFocus) ? closePanel() : setPanel({ name, takesFocus })
  // Whoever has got this far knows how to play, and needs the room.
  if (hint === 'unread' && (talking || attacking || panel || chatting)) setHint(undefined)
  const hintShown = hint !== undefined
  function toggleHint(): void {
    remember(HINT_READ, true)
    setHint(hintShown ? undefined : 'asked for')
    if (hintShown) hud.focusWorld()
  }

  const onKeyDown = useHudKeys(root, pane, (onControl) => ({
    ...(!readOnly && choiceKeys(client)),
    I: () => togglePanel('bag'),
    B: () => togglePanel('bag'),
    K: () => togglePanel('skills'),
    'Shift+I': () => togglePanel('bag', true),
    'Shift+B': () => togglePanel('bag', true),
    N: () => view.faceNorth(),
    H: toggleHint,
    Enter: onControl ? undefined : () => setChatting(true),
    Escape: panel ? closePanel : talking && !readOnly ? () => client.stop() : undefined,
  }))

  /** A press on a control leaves the keys with the game, so that the player can walk on. */
  function keepFocus(event: MouseEvent): void {
    if ((event.target as Element).closest('input, select, textarea')) return
    event.preventDefault()
    if (!chatting && !menu) hud.focusWorld()
  }

  const room = ROOM[pane ? (pane.main ? 'main' : 'beside') : 'page']
  const { title, Content } = PANELS[panel?.name ?? 'bag']
  return (
    <HudContext value={hud}>
      <div
        ref={root}
        onKeyDown={onKeyDown}
        onMouseDown={keepFocus}
        onContextMenu={(event) => event.target instanceof HTMLInputElement || event.preventDefault()}
        className="pointer-events-none absolute inset-0 touch-manipulation overflow-hidden select-none [container:hud/size]"
      >
        <div
          className={`absolute flex flex-col justify-end gap-2 pt-11 [--map:6.5rem] [--target:2.25rem] @xl:[--map:7.5rem] @5xl:[--map:9.5rem] short:gap-1.5 short:[--map:5.5rem]! short:[--target:2rem] pointer-coarse:[--target:2.75rem]! ${room.frame}`}
        >
          <DeathScreen />
          <Minimap className={room.map} takeClick={pane?.takeMapClick} />
          <div
            className={`absolute right-[calc(var(--map)+1rem)] left-0 grid justify-items-center gap-2 @xl:left-[calc(var(--map)+1rem)] ${room.middle}`}
          >
            <Target />
            <Messages />
          </div>
          <div className="relative flex min-h-0 flex-1 flex-col justify-end gap-2 @xl:flex-row @xl:items-end @xl:justify-between @6xl:absolute @6xl:inset-0 @6xl:top-11">
            <Chat open={chatting} onClose={() => setChatting(false)} />
            {panel && (
              <Panel key={panel.name} title={title} takesFocus={panel.takesFocus} onClose={closePanel}>
                <Content />
              </Panel>
            )}
          </div>
          <Dialogue />
          {hintShown && <ControlsHint onClose={toggleHint} />}
          {children && <div className="relative self-center empty:hidden *:pointer-events-auto">{children}</div>}
          <Dock>
            <DockButton
              label="Chat"
              keys="Enter"
              icon={MessageCircle}
              open={chatting}
              onToggle={() => (setChatting(!chatting), hud.focusWorld())}
            />
            <DockButton
              label="Bag"
              keys="I"
              icon={Backpack}
              open={panel?.name === 'bag'}
              onToggle={(byKey) => togglePanel('bag', byKey && panel?.name !== 'bag')}
            />
            <DockButton
              label="Skills"
              keys="K"
              icon={Star}
              open={panel?.name === 'skills'}
              onToggle={(byKey) => togglePanel('skills', byKey && panel?.name !== 'skills')}
            />
            <DockButton label="Controls" keys="H" icon={CircleHelp} open={hintShown} onToggle={toggleHint} />
          </Dock>
        </div>
        {menu && <ActionMenu menu={menu} onClose={() => setMenu(undefined)} />}
      </div>
    </HudContext>
  )
}
