import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { relativeTime } from '@/app/data/format'
import { Avatar } from '@/app/ui/avatar'
import { IconButton } from '@/app/ui/button'
import { centreOf } from '@/engine/world/polygon'
import type { Editor } from '../editor/editor'
import { Heading } from './rows'
import { useCollections } from './use-collections'

/** Any author may release any claim, or one that was forgotten would stay for good. */
export function ClaimList({ editor }: { editor: Editor }): ReactNode {
  const { workbench } = editor
  useCollections(workbench.draft, 'claims')
  const claims = [...workbench.draft.content.claims].sort(([, a], [, b]) => b.since - a.since)
  return (
    <section aria-label="Claims" className="grid gap-1.5 *:min-w-0">
      <Heading>Who is working where</Heading>
      {claims.length === 0 && <p className="text-muted">Nobody has claimed an area.</p>}
      {claims.map(([id, claim]) => (
        <div key={id} className="flex items-center gap-1 rounded-lg bg-raised pr-1">
          <button
            type="button"
            title="Go there"
            className="flex min-w-0 flex-1 items-center gap-2.5 rounded-lg p-2 text-left hover:bg-hover"
            onClick={() => editor.lookAt(centreOf(claim), Math.max(claim.width, claim.height) * 0.6 + 4)}
          >
            <Avatar {...claim.by} />
            <span className="min-w-0">
              <span className="block truncate">{claim.note ?? 'Working here'}</span>
              <span className="block truncate text-xs text-muted">
                {claim.by.name}, {relativeTime(claim.since * 1000)}
              </span>
            </span>
          </button>
          {workbench.canEdit && (
            <IconButton
              icon={X}
              label={`Release ${claim.by.name}’s claim`}
              onClick={() => workbench.change('Release a claim', [{ op: 'remove', collection: 'claims', id }])}
            />
          )}
        </div>
      ))}
    </section>
  )
}
