import { ArrowRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { PERMISSION_COLOURS } from '@/engine/view/permission-colours'
import type { FieldChange } from '@/server/api/types'

const TILE_COLOURS: Record<string, string> = {
  '.': PERMISSION_COLOURS.open,
  '~': PERMISSION_COLOURS['fly-only'],
  '#': PERMISSION_COLOURS.blocked,
}

function Value({ text, look }: { text: string; look: FieldChange['look'] }): ReactNode {
  if (look === 'colour')
    return (
      <>
        <span className="mr-1 inline-block size-2.5 rounded-xs" style={{ background: text }} />
        {text}
      </>
    )
  if (look !== 'tiles' || !(text[0] in TILE_COLOURS)) return text
  const rows = text.split('\n')
  const [width, height] = [rows[0].length, rows.length]
  return (
    <svg
      role="img"
      aria-label={rows.join(' ')}
      viewBox={`0 0 ${width} ${height}`}
      width={Math.min(72, width * 8)}
      className="my-1"
    >
      {rows.flatMap((row, y) =>
        [...row].map((mark, x) => (
          <rect
            key={`${x} ${y}`}
            x={x}
            y={y}
            width={0.86}
            height={0.86}
            fill={TILE_COLOURS[mark]}
            opacity={mark === '.' ? 0.3 : 1}
          />
        )),
      )}
    </svg>
  )
}

const VALUE = 'min-w-0 rounded px-1 wrap-anywhere'

export function FieldRows({ fields }: { fields: FieldChange[] }): ReactNode {
  if (fields.length === 0) return null
  return (
    <dl className="grid gap-1 text-xs select-text">
      {fields.map(({ label, before, after, look }, index) => (
        <div key={index} className="flex flex-wrap items-center gap-x-1.5 gap-y-0.5">
          <dt className="text-muted">{label}</dt>
          <dd className="flex min-w-0 flex-wrap items-center gap-x-1 gap-y-0.5">
            {before !== undefined && (
              <del className={`${VALUE} bg-bad/10 text-bad ${after === undefined ? '' : 'no-underline'}`}>
                <Value text={before} look={look} />
              </del>
            )}
            {before !== undefined && after !== undefined && <ArrowRight size={11} className="shrink-0 text-muted" />}
            {after !== undefined && (
              <ins className={`${VALUE} bg-good/10 text-good no-underline`}>
                <Value text={after} look={look} />
              </ins>
            )}
          </dd>
        </div>
      ))}
    </dl>
  )
}
