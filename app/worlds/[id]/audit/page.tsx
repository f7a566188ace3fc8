'use client'

import type { ReactNode } from 'react'
import { WorldPage } from '../world-page'
import { AuditLog } from './audit-log'
import { Webhooks } from './webhooks'

export default function AuditPage(): ReactNode {
  return (
    <WorldPage>
      {({ world }) => (
        <div className="grid items-start gap-x-5 *:min-w-0 lg:grid-cols-[3fr_2fr]">
          <AuditLog worldId={world.id} />
          {world.role === 'owner' && <Webhooks worldId={world.id} />}
        </div>
      )}
    </WorldPage>
  )
}
