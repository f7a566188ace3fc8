'use client'

import { useEffect, type ReactNode } from 'react'
import { useLiveQuery } from '@/app/data/news'
import { ErrorNote } from '@/app/ui/form'
import { Section } from '@/app/ui/site-page'
import type { ChannelServers, WorldInfo } from '@/server/api/types'
import { WorldPage } from '../world-page'
import { ChannelSection } from './channel-section'
import { ServerKeys } from './server-keys'

const REFRESH_MS = 1000

export default function ServersPage(): ReactNode {
  return <WorldPage>{({ world }) => <Servers world={world} />}</WorldPage>
}

function Servers({ world }: { world: WorldInfo }): ReactNode {
  const { data: channels, error, refresh } = useLiveQuery<ChannelServers[]>(world.id, '/servers', 'servers')
  // Ticks change all the time, and a server that dies sends no news.
  useEffect(() => {
    if (!channels && !error) return
    let timer = setTimeout(function ask() {
      // Asking again drops the answer that is on its way, so a slow one is given time.
      timer = setTimeout(ask, document.hidden ? REFRESH_MS : 5 * REFRESH_MS)
      if (!document.hidden) refresh()
    }, REFRESH_MS)
    return () => clearTimeout(timer)
  }, [channels, error, refresh])

  return (
    <>
      {error && (
        <div className="mb-5">
          <ErrorNote>{error}</ErrorNote>
        </div>
      )}
      {channels?.length === 0 && (
        <Section title="No servers yet" detail="Publish a release to a channel, and its servers are shown here.">
          {null}
        </Section>
      )}
      {channels?.map((channel) => (
        <ChannelSection key={channel.channel} world={world} channel={channel} onChange={refresh} />
      ))}
      {world.role === 'owner' && <ServerKeys world={world} channels={channels?.map(({ channel }) => channel) ?? []} />}
    </>
  )
}
