import type { ReactNode } from 'react'

const PICTURE = new URL('../../docs/pictures/island.webp', import.meta.url)

/** `npm run screenshots` remakes it. */
export function SamplePicture({ className }: { className: string }): ReactNode {
  return <img src={PICTURE.pathname} alt="" className={`object-cover ${className}`} />
}
