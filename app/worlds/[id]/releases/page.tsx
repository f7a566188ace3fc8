'use client'

import { Rocket } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { Button } from '@/app/ui/button'
import { ErrorNote } from '@/app/ui/form'
import { hasRole } from '@/engine/world/roles'
import type { ReleaseInfo, WorldInfo } from '@/server/api/types'
import { WorldPage } from '../world-page'
import { ChannelCard } from './channel-card'
import { useChannels } from './channels'
import { PromoteDialog } from './promote-dialog'
import { PublishDialog } from './publish-dialog'
import { ReleaseRow } from './release-row'
import { UnderWay } from './under-way'
import { usePages } from './use-release-news'

export default function ReleasesPage(): ReactNode {
  return <WorldPage>{({ world }) => <Releases world={world} />}</WorldPage>
}

/** `?publish=<ref>` opens the dialog on a checkpoint. */
function Releases({ world }: { world: WorldInfo }): ReactNode {
  const { channels, loaded, error, refresh } = useChannels(world.id)
  const { items: releases, more, ...list } = usePages<ReleaseInfo>(world.id, '/releases?', 15)
  const [publishing, setPublishing] = useState(() => new URLSearchParams(location.search).get('publish'))
  const [promoting, setPromoting] = useState<number | null>(null)
  const publisher = hasRole(world.role, 'publisher')
  const [live] = channels

  function closeDialogs(): void {
    if (location.search) history.replaceState(null, '', location.pathname)
    setPublishing(null)
    setPromoting(null)
    refresh()
    list.refresh()
  }

  const failure = (error ?? list.error) && (
    <div className="mb-5">
      <ErrorNote>{error ?? list.error}</ErrorNote>
    </div>
  )
  if (!loaded || !releases) return failure
  return (
    <>
      {failure}
      <div className="mb-8 grid gap-4 md:grid-cols-2">
        {channels.map((channel) => (
          <ChannelCard
            key={channel.name}
            world={world}
            channel={channel}
            release={releases.find(({ version }) => version === channel.version)}
            onPromote={channel.version === live.version ? undefined : () => setPromoting(channel.version)}
            onChange={refresh}
          />
        ))}
      </div>
      <div className="mb-3 flex items-center justify-between gap-4">
        <h2 className="text-[15px] font-semibold">Releases</h2>
        {publisher && (
          <Button look="primary" icon={Rocket} onClick={() => setPublishing(`draft:${world.id}`)}>
            Publish
          </Button>
        )}
      </div>
      <UnderWay worldId={world.id} />
      {releases.length === 0 ? (
        <p className="rounded-xl border border-dashed border-edge p-10 text-center text-muted">
          Nothing has been published yet. A release is a numbered build of the world, which players get through a
          channel.
        </p>
      ) : (
        <ul className="divide-y divide-line rounded-xl border border-line bg-panel">
          {releases.map((release) => (
            <ReleaseRow
              key={release.version}
              worldId={world.id}
              release={release}
              onPromote={publisher ? () => setPromoting(release.version) : undefined}
            />
          ))}
        </ul>
      )}
      {more && (
        <Button className="mt-4" onClick={more}>
          Show older
        </Button>
      )}
      {publisher && publishing && <PublishDialog world={world} from={publishing} onClose={closeDialogs} />}
      {promoting && <PromoteDialog worldId={world.id} version={promoting} channels={channels} onClose={closeDialogs} />}
    </>
  )
}
