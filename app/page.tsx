'use client'

import { Plus } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { UserInfo, WorldInfo } from '@/server/api/types'
import { BinLink } from './bin/bin-link'
import { SignedIn } from './data/signed-in'
import { useQuery } from './data/use-query'
import { DropNotice } from './imports/drop-notice'
import { useDroppedFiles } from './imports/use-dropped-files'
import { KeptWorkList } from './local/kept-work-list'
import { NewWorldDialog } from './new-world-dialog'
import { SampleCard } from './sample/sample-card'
import { useSamples } from './sample/use-samples'
import { Button } from './ui/button'
import { ErrorNote } from './ui/form'
import { Logo } from './ui/logo'
import { SitePage } from './ui/site-page'
import { WorldCard } from './world-card'

export default function HomePage(): ReactNode {
  return <SignedIn>{(user) => <MyWorlds user={user} />}</SignedIn>
}

function MyWorlds({ user }: { user: UserInfo }): ReactNode {
  const { data: worlds, error, refresh } = useQuery<WorldInfo[]>('/worlds')
  const samples = useSamples(refresh)
  const cards = worlds && samples.data && worlds.length + samples.data.length
  /** With the files that were dropped, if any were. */
  const [creating, setCreating] = useState<File[]>()
  const dropping = useDroppedFiles(setCreating, () => !creating)
  const newWorld = (
    <Button look="primary" icon={Plus} onClick={() => setCreating([])}>
      New world
    </Button>
  )
  const actions = (
    <div className="flex gap-2">
      <BinLink />
      {Boolean(worlds?.length || cards) && newWorld}
    </div>
  )
  return (
    <SitePage user={user} title="My worlds" actions={actions}>
      {error && <ErrorNote>{error}</ErrorNote>}
      {worlds && <KeptWorkList owner={user} worlds={worlds.map(({ id }) => id)} className="mb-6" />}
      {cards === 0 && (
        <div className="grid justify-items-center gap-2 rounded-xl border border-dashed border-edge px-6 py-20 text-center">
          <Logo size={56} />
          <h2 className="mt-2 text-lg font-semibold">No worlds yet</h2>
          <p className="mb-3 max-w-sm text-muted">
            Start from the sample island, new land, or a heightmap or map of your own, then invite your team.
          </p>
          {newWorld}
        </div>
      )}
      <ul className="grid grid-cols-[repeat(auto-fill,minmax(250px,1fr))] gap-5">
        {samples.data?.map((sample) => (
          <SampleCard key={sample.id} sample={sample} onCancelled={samples.refresh} />
        ))}
        {worlds?.map((world) => (
          <WorldCard key={world.id} world={world} />
        ))}
      </ul>
      {creating && (
        <NewWorldDialog files={creating} onSampleOrdered={samples.refresh} onClose={() => setCreating(undefined)} />
      )}
      {dropping && (
        <DropNotice title="Drop to make a world">
          From a heightmap, a Tiled map or a world folder, with any files that it needs.
        </DropNotice>
      )}
    </SitePage>
  )
}
