import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { counted } from '@/app/data/format'
import { useSignals } from '@/app/data/use-signals'
import { Button, IconButton } from '@/app/ui/button'
import { TICKS_PER_SECOND } from '@/engine/game/protocol'
import type { Inspection } from '@/engine/playtest/news'
import { distance } from '@/engine/world/polygon'
import { INSPECTION_COLOURS } from '../../editor/playtest-marks'
import { Heading } from '../rows'
import type { PlaytestProps } from './playtest-bar'

const MOST_OFFERED = 12

export function CreatureSection({ editor, playtest }: PlaytestProps): ReactNode {
  const { client, controls } = playtest
  useSignals(client.changed)
  const { inspection } = controls.report
  const choosing = !inspection || editor.playtests.picking === 'inspect'
  return (
    <section aria-label="Creature">
      {choosing ? (
        <CreatureChoice editor={editor} playtest={playtest} />
      ) : (
        <>
          <div className="-my-1 flex items-center justify-between">
            <h2 className="truncate font-semibold">{inspection.name}</h2>
            <IconButton icon={X} label="Stop inspecting" onClick={() => controls.send({ type: 'inspect' })} />
          </div>
          <CreatureFacts {...inspection} />
        </>
      )}
    </section>
  )
}

function CreatureChoice({ editor, playtest: { client } }: PlaytestProps): ReactNode {
  const { self } = client
  // The nearest, but in an order that holds still while they move.
  const creatures = [...client.entities.values()]
    .filter(({ sort, dead }) => self && sort === 'creature' && !dead)
    .sort((a, b) => distance(a, self!) - distance(b, self!))
    .slice(0, MOST_OFFERED)
    .sort((a, b) => a.id - b.id)
  return (
    <>
      <Heading level={2}>Inspect a creature</Heading>
      {creatures.length === 0 && (
        <p className="text-muted">None is in sight. To find a hidden one, press Shift+E and click near it.</p>
      )}
      <div className="flex flex-wrap gap-1 empty:hidden">
        {creatures.map(({ id, name }) => (
          <Button key={id} className="h-7! max-w-full px-2!" onClick={() => editor.playtests.inspect(id)}>
            <span className="truncate">{name}</span>
          </Button>
        ))}
      </div>
    </>
  )
}

function CreatureFacts({
  doing,
  behaviour,
  health,
  box,
  target,
  path,
  leash,
  range,
  sight,
  timers,
}: Inspection): ReactNode {
  return (
    <>
      <p className="flex min-h-9 items-center rounded-md bg-raised px-2.5 py-1.5 font-medium">{doing}</p>
      <p className="text-xs text-muted">{behaviour}</p>
      {health && (
        <div aria-hidden className="mt-1 h-1.5 overflow-hidden rounded-full bg-line">
          <div className="h-full bg-good" style={{ width: `${(100 * health.points) / health.most}%` }} />
        </div>
      )}
      <dl className="grid min-h-53 content-start gap-1 *:min-w-0">
        <Fact name="Hit points">{health ? `${health.points} of ${health.most}` : 'Cannot be hurt'}</Fact>
        <Fact name="Place">{`${box.x}, ${box.y}`}</Fact>
        <Fact name="Target" colour={INSPECTION_COLOURS.target}>
          {target?.name ?? 'None'}
        </Fact>
        <Fact name="Path" colour={INSPECTION_COLOURS.path}>
          {path.length > 0 ? counted(path.length, 'step') : 'None'}
        </Fact>
        <Fact name="Sight" colour={INSPECTION_COLOURS.sight}>
          {sight > 0 ? `${sight} m` : 'None'}
        </Fact>
        {leash && (
          <Fact name="Gives up at" colour={INSPECTION_COLOURS.leash}>
            {`${leash.tiles} m from ${leash.x}, ${leash.y}`}
          </Fact>
        )}
        {range && (
          <Fact name="Wanders" colour={INSPECTION_COLOURS.range}>
            {`${range.tiles} m from ${range.x}, ${range.y}`}
          </Fact>
        )}
        {timers.map(({ label, ticks }) => (
          <Fact key={label} name={label}>{`${(ticks / TICKS_PER_SECOND).toFixed(1)} s`}</Fact>
        ))}
      </dl>
    </>
  )
}

/** `colour` is what it is drawn in, in the view. */
function Fact({ name, colour, children }: { name: string; colour?: string; children: string }): ReactNode {
  return (
    <div className="flex justify-between gap-3">
      <dt className="flex shrink-0 items-center gap-1.5 text-muted">
        {name}
        {colour && <span className="size-2 rounded-full" style={{ background: colour }} />}
      </dt>
      <dd className="truncate tabular-nums">{children}</dd>
    </div>
  )
}
