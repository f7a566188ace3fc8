import type { ReactNode } from 'react'

export function Thumbnail({
  worldId,
  version,
  className,
}: {
  worldId: string
  version: number
  className: string
}): ReactNode {
  return (
    <img
      src={`/api/v1/worlds/${worldId}/releases/${version}/thumbnail.png`}
      alt=""
      loading="lazy"
      className={`shrink-0 rounded-lg bg-raised object-cover ${className}`}
    />
  )
}
