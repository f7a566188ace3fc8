import type { DraftSession } from './draft-session'

/** Has the studio work on the draft, after all my edits. It resolves when the studio's own edit is here to be seen. */
export async function requestEdit<Answer>(
  session: DraftSession,
  ask: () => Promise<Answer>,
  hasArrived: (answer: Answer) => boolean,
): Promise<Answer> {
  // My own edits go first, or they would land on ground that they were not made for.
  await session.settled()
  if (session.offline) throw new Error('This needs the studio, and you are offline.')
  const answer = await ask()
  // The edit comes by the socket, and may be behind the answer.
  await new Promise<void>((resolve) => {
    function check(): void {
      if (!session.offline && !hasArrived(answer)) return
      for (const stop of stops) stop()
      resolve()
    }
    const stops = [session.changed.listen(check), session.draft.changed.listen(check)]
    check()
  })
  // If the blobs fail to arrive, the old ground stays until the next change.
  await session.draft.terrain.catchUp().catch(() => undefined)
  return answer
}
