import { Play } from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import type { WorldInfo } from '@/server/api/types'
import { capitalised, formatNumber, relativeTime } from './data/format'
import { Badge, BADGE } from './ui/badge'

export function WorldCard({ world }: { world: WorldInfo }): ReactNode {
  const { id, name, width, height, role, editedAt, channels } = world
  return (
    <li className="group relative overflow-hidden rounded-xl border border-line bg-panel transition-colors hover:border-edge has-[h2_:focus-visible]:outline-2 has-[h2_:focus-visible]:outline-accent">
      <img
        src={`/api/v1/worlds/${id}/map.png`}
        alt=""
        loading="lazy"
        className="aspect-[4/3] w-full bg-raised object-cover transition group-hover:brightness-110"
      />
      <div className="grid gap-0.5 p-4">
        <h2 className="truncate text-[15px] font-semibold">
          <Link href={`/worlds/${id}`} prefetch={false} className="outline-none after:absolute after:inset-0">
            {name}
          </Link>
        </h2>
        <p className="text-xs text-muted">
          {formatNumber(width)} × {formatNumber(height)} · edited {relativeTime(editedAt)}
        </p>
        <div className="mt-2.5 flex flex-wrap gap-1.5">
          <Badge>{capitalised(role)}</Badge>
          {channels.map((channel) => (
            <Link
              key={channel.name}
              href={`/play/${id}/${channel.name}`}
              prefetch={false}
              aria-label={`Play ${channel.name}`}
              className={`${BADGE} relative text-good! hover:bg-hover`}
            >
              <Play size={10} fill="currentColor" /> {channel.name} · v{channel.version}
            </Link>
          ))}
        </div>
      </div>
    </li>
  )
}
