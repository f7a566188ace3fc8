'use client'

import { ArrowLeft, Trash2 } from 'lucide-react'
import Link from 'next/link'
import { useState, type ReactNode } from 'react'
import { BIN_DAYS } from '@/engine/world/bin-days'
import type { BinnedWorldInfo, UserInfo } from '@/server/api/types'
import { SignedIn } from '../data/signed-in'
import { useQuery } from '../data/use-query'
import { buttonClass } from '../ui/button'
import { ErrorNote } from '../ui/form'
import { SitePage } from '../ui/site-page'
import { BinRow } from './bin-row'
import { EraseDialog } from './erase-dialog'

export default function BinPage(): ReactNode {
  return <SignedIn>{(user) => <Bin user={user} />}</SignedIn>
}

function Bin({ user }: { user: UserInfo }): ReactNode {
  const { data: worlds, error, refresh } = useQuery<BinnedWorldInfo[]>('/bin')
  const [erasing, setErasing] = useState<BinnedWorldInfo>()
  const back = (
    <Link href="/" className={buttonClass('quiet')}>
      <ArrowLeft size={15} /> My worlds
    </Link>
  )
  return (
    <SitePage user={user} title="Bin" actions={back} narrow>
      <p className="-mt-4 mb-6 text-muted">
        A deleted world stays here for {BIN_DAYS} days. Restoring it brings back its history, releases and team.
      </p>
      {error && <ErrorNote>{error}</ErrorNote>}
      {worlds?.length === 0 && (
        <div className="grid justify-items-center gap-2 rounded-xl border border-dashed border-edge px-6 py-16 text-muted">
          <Trash2 size={28} strokeWidth={1.5} />
          The bin is empty.
        </div>
      )}
      <ul className="grid gap-3">
        {worlds?.map((world) => (
          <BinRow key={world.id} world={world} onChange={refresh} onErase={() => setErasing(world)} />
        ))}
      </ul>
      {erasing && <EraseDialog world={erasing} onClose={() => (setErasing(undefined), refresh())} />}
    </SitePage>
  )
}
