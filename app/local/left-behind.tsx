import type { ReactNode } from 'react'
import { KeptWorkList } from './kept-work-list'
import { lastPerson } from './last-person'

/** For the sign-in page: someone whose session was ended for them may be unable to sign in again. */
export function LeftBehind(): ReactNode {
  const owner = lastPerson()
  return owner && <KeptWorkList owner={owner} className="mt-4" />
}
