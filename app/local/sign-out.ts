import { deleteDB } from 'idb'
import { ApiError } from '@/engine/client/studio'
import { forget, recall, rememberedNames, stopRemembering } from '../data/preferences'
import { studio } from '../data/studio'
import { databaseName, listDatabases } from './draft-database'
import type { KeptWork } from './kept-work'
import { openWork } from './open-work'

const CHANNEL = 'worldloom signed out'
/** A tab that the browser has frozen holds a deletion up. It goes through when that tab wakes or closes. */
const DELETION_MS = 3000

/** How this device is set up, which says nothing of anyone's worlds. A guest's pass is no part of an account. */
const OF_THE_DEVICE = /^(layout|quality|tool options|guide|controls hint read|guest .*)$/

const isTypedBy = (name: string, person: string): boolean => name.startsWith(`unsent ${person} `)

/** Whether any comment, dialogue line or descriptor of theirs is kept only here. */
export const hasUnsentText = (person: string): boolean =>
  rememberedNames().some(
    (name) => isTypedBy(name, person) && recall(name, (value) => Object.keys(value ?? {}).length > 0),
  )

function leave(): void {
  stopRemembering()
  location.assign('/sign-in')
}

/** Ends the session, and then removes all that this browser holds of theirs. `works` is what they were warned of. */
export async function signOut(person: string, works: KeptWork[]): Promise<void> {
  await studio.request('DELETE', '/session').catch((error: unknown) => {
    if (!(error instanceof ApiError && error.status === 401)) throw error
  })
  for (const { session } of openWork) session.close()
  openWork.clear()
  const databases = (await listDatabases().catch(() => [])).filter((database) => database.person === person)
  const deletions = databases.map(({ draft }) => deleteDB(databaseName(person, draft)))
  await Promise.race([
    Promise.allSettled([...deletions, ...works.map((work) => work.discard())]),
    new Promise((resolve) => setTimeout(resolve, DELETION_MS)),
  ])
  for (const name of rememberedNames()) {
    const anothersText = name.startsWith('unsent ') && !isTypedBy(name, person)
    if (!OF_THE_DEVICE.test(name) && !anothersText) forget(name)
  }
  new BroadcastChannel(CHANNEL).postMessage(person)
  leave()
}

/** Takes this tab to the sign-in page when they sign out in another. Returns the function that stops listening. */
export function followSignOut(person: string): () => void {
  const channel = new BroadcastChannel(CHANNEL)
  channel.onmessage = ({ data }) => data === person && leave()
  return () => channel.close()
}
