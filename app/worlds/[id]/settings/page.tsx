'use client'

import type { ReactNode } from 'react'
import { WorldPage } from '../world-page'
import { DeleteWorld } from './delete-world'
import { Invitations } from './invitations'
import { Members } from './members'
import { Rename } from './rename'
import { Tokens } from './tokens'

export default function SettingsPage(): ReactNode {
  return (
    <WorldPage>
      {({ world, refresh }) => (
        <div className="max-w-3xl">
          <Members world={world} onChange={refresh} />
          {world.role === 'owner' && <Invitations world={world} />}
          {world.role === 'owner' && <Tokens world={world} />}
          {world.role === 'owner' && <Rename world={world} onChange={refresh} />}
          {world.role === 'owner' && <DeleteWorld world={world} />}
        </div>
      )}
    </WorldPage>
  )
}
