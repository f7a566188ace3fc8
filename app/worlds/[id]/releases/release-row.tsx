import { ChevronRight, CircleCheck, Download } from 'lucide-react'
import Link from 'next/link'
import { useEffect, useState, type ReactNode } from 'react'
import { formatBytes } from '@/app/data/format'
import { studio } from '@/app/data/studio'
import { BADGE } from '@/app/ui/badge'
import { Button, buttonClass } from '@/app/ui/button'
import { TimeAgo } from '@/app/ui/time-ago'
import type { ReleaseInfo } from '@/server/api/types'
import { ChangeList } from '../compare/change-list'
import { compareLink } from '../compare/links'
import { Thumbnail } from './thumbnail'

/** Its size and changes, which the studio works out when they are first asked for. */
function useDetails(worldId: string, release: ReleaseInfo): ReleaseInfo {
  const [fetched, setFetched] = useState<ReleaseInfo>()
  const path = release.size === null && `/worlds/${worldId}/releases/${release.version}`
  useEffect(() => {
    // If it fails, the row goes without, and the list of changes says why.
    if (path) studio.json<ReleaseInfo>('GET', path).then(setFetched, () => undefined)
  }, [path])
  return fetched ?? release
}

export function ReleaseRow({
  worldId,
  release,
  onPromote,
}: {
  worldId: string
  release: ReleaseInfo
  onPromote?(): void
}): ReactNode {
  const { version, hash, notes, author, createdAt, channels, approvals } = release
  const { size, changes } = useDetails(worldId, release)
  const [open, setOpen] = useState(false)
  const [before, after] = [version > 1 ? `release:${version - 1}` : undefined, `release:${version}`]
  return (
    <li aria-label={`Release ${version}`} className="flex gap-4 p-4">
      <Thumbnail worldId={worldId} version={version} className="size-26 max-sm:size-14" />
      <div className="grid min-w-0 flex-1 content-start gap-1 *:min-w-0">
        <div className="flex flex-wrap items-center gap-2">
          <h3 className="text-[15px] font-semibold tabular-nums">v{version}</h3>
          {channels.map((name) => (
            <span key={name} className={`${BADGE} bg-good/10! text-good!`}>
              {name}
            </span>
          ))}
          <div className="ml-auto flex flex-wrap gap-1.5">
            <a
              href={`/api/v1/worlds/${worldId}/releases/${version}/build.wlbuild`}
              download
              title="One file that “worldloom game” runs with no studio"
              className={buttonClass('quiet')}
            >
              <Download size={15} /> Build file
            </a>
            <Link
              href={before ? compareLink(worldId, before, after) : `/worlds/${worldId}?at=${after}`}
              prefetch={false}
              className={buttonClass('quiet')}
            >
              {before ? `Compare with v${version - 1}` : 'Open'}
            </Link>
            {onPromote && (
              <Button aria-label={`Promote release ${version}`} onClick={onPromote}>
                Promote…
              </Button>
            )}
          </div>
        </div>
        <p
          className={`max-w-3xl wrap-anywhere whitespace-pre-line ${notes ? '' : 'text-muted'} ${open ? '' : 'line-clamp-4'}`}
        >
          {notes || 'No notes'}
        </p>
        <p className="flex flex-wrap items-center gap-x-3 text-xs text-muted">
          <span>
            {author} · <TimeAgo time={createdAt} />
          </span>
          {size !== null && <span>{formatBytes(size)}</span>}
          <code title={hash}>{hash.slice(0, 8)}</code>
          {approvals.length === 0 ? (
            <span>No approvals</span>
          ) : (
            <Link
              href={`/worlds/${worldId}/reviews/${approvals[0].review}`}
              prefetch={false}
              className="flex items-center gap-1 text-good hover:underline"
            >
              <CircleCheck size={12} /> Approved by{' '}
              {new Intl.ListFormat('en-GB').format(approvals.map(({ name }) => name))}
            </Link>
          )}
        </p>
        <button
          type="button"
          aria-expanded={open}
          onClick={() => setOpen(!open)}
          className="-ml-1 flex items-start gap-1 justify-self-start rounded py-0.5 pr-1 text-left text-muted hover:text-ink"
        >
          <ChevronRight size={15} className={`mt-0.5 shrink-0 transition-transform ${open ? 'rotate-90' : ''}`} />
          {open || !changes ? 'Changes' : changes}
        </button>
        {open && (
          <div className="max-w-3xl rounded-lg border border-line p-2">
            <ChangeList worldId={worldId} before={before} after={after} />
          </div>
        )}
      </div>
    </li>
  )
}
