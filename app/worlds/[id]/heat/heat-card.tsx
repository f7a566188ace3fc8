import { Flame, X } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { counted, formatNumber } from '@/app/data/format'
import { useLiveQuery } from '@/app/data/news'
import { messageOf, studio } from '@/app/data/studio'
import { IconButton } from '@/app/ui/button'
import { Choice } from '@/app/ui/field'
import { HeatOverlay, type HeatBand } from '@/engine/view/editor/heat-overlay'
import { heatMapFormat, type HeatKind } from '@/engine/world/heat-map'
import type { HeatInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'

const KINDS = [['walks', 'Walking'], ['deaths', 'Deaths']] as const // prettier-ignore
const NOUNS: Record<HeatKind, string> = { walks: 'step', deaths: 'death' }

/** Chooses the heat map that is laid over the ground, for as long as it is shown, and says what its colours mean. */
export function HeatCard({ editor }: { editor: Editor }): ReactNode {
  const { data: played, error } = useLiveQuery<HeatInfo[]>(editor.session.info.world, '/heat', 'heat')
  const [chosen, setChosen] = useState(() => Number(/^release:(\d+)$/.exec(editor.ref)?.[1]))
  const [kind, setKind] = useState<HeatKind>('walks')
  const release = played?.find(({ version }) => version === chosen) ?? played?.[0]
  return (
    <section
      aria-label="Heat map"
      className="pointer-events-auto absolute bottom-2.5 left-14 grid w-68 max-w-[calc(100%-4.5rem)] gap-2.5 floating p-3 pt-1.5"
    >
      <header className="-mr-1.5 -mb-1 flex items-center gap-2">
        <Flame size={15} className="text-accent" />
        <h2 className="flex-1 font-semibold">Heat map</h2>
        <IconButton icon={X} label="Close the heat map" onClick={() => editor.show({ heatMap: false })} />
      </header>
      {release ? (
        <>
          <div className="flex gap-2">
            <select
              aria-label="Release"
              className="control w-20! shrink-0"
              value={release.version}
              onChange={({ target }) => setChosen(Number(target.value))}
            >
              {played!.map(({ version }) => (
                <option key={version} value={version}>
                  v{version}
                </option>
              ))}
            </select>
            <Choice label="Show" value={kind} options={KINDS} onChange={setKind} />
          </div>
          <LaidMap
            key={`${release.version} ${kind}`}
            editor={editor}
            version={release.version}
            kind={kind}
            total={release[kind]}
          />
        </>
      ) : (
        <p role="status" className={error ? 'text-bad' : 'text-muted'}>
          {error ??
            (played
              ? 'Nobody has played a release yet. Once they do, this shows where they walk and die.'
              : 'Loading…')}
        </p>
      )}
    </section>
  )
}

function LaidMap({
  editor,
  version,
  kind,
  total,
}: {
  editor: Editor
  version: number
  kind: HeatKind
  total: number
}): ReactNode {
  const [{ bands, error }, setState] = useState<{ bands?: HeatBand[]; error?: string }>({})
  // Fetched again whenever the total grows.
  useEffect(() => {
    let current = true
    async function lay(): Promise<void> {
      const response = await studio.request(
        'GET',
        `/worlds/${editor.session.info.world}/heat/map?version=${version}&kind=${kind}`,
      )
      const overlay = new HeatOverlay(heatMapFormat.decode(new Uint8Array(await response.arrayBuffer())))
      if (!current) return
      editor.viewport.showHeat(overlay)
      setState({ bands: overlay.bands })
    }
    lay().catch((failure: unknown) => current && setState({ error: messageOf(failure) }))
    return () => void (current = false)
  }, [editor, version, kind, total])
  useEffect(() => () => editor.viewport.showHeat(undefined), [editor])

  const summary =
    total > 0 ? `${counted(total, NOUNS[kind])} in all, shown for each tile` : `No ${NOUNS[kind]}s on this release.`
  return (
    <div className="grid min-h-13 content-between gap-1.5 text-xs">
      <ul aria-label="Legend" className="flex gap-0.5 empty:hidden">
        {bands?.map(({ from, to, colour }) => (
          <li key={from} title={`${formatNumber(from)} to ${formatNumber(to)}`} className="min-w-0 flex-1 tabular-nums">
            <span className="mb-1 block h-2.5 rounded-xs" style={{ background: colour }} />
            {compact(from)}
            {to > from && '+'}
          </li>
        ))}
      </ul>
      <p role="status" className={error ? 'text-bad' : 'text-muted'}>
        {error ?? (bands ? summary : 'Loading…')}
      </p>
    </div>
  )
}

const compact = (count: number): string => count.toLocaleString('en', { notation: 'compact' })
