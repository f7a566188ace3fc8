import { seededRandom } from '../../engine/world/random'
import type { Problem } from '../../server/api/types'
import { openDraft } from '../../server/script-client'
import type { TestStudio } from '../../server/testing/studio'

export const SIDE = 2048
/** Two in five hunt players, and every size and way of moving is there. */
const KINDS = ['wolf', 'wolf', 'goblin', 'troll', 'sheep', 'deer', 'bird', 'villager', 'guard', 'archer']

/** Generated hills and woods, with a spawn for each creature. Resolves with the world's id. */
export async function publishWorld(studio: TestStudio, creatures: number, starts: number): Promise<string> {
  const recipe = { name: 'Wilds', width: SIDE, height: SIDE, template: 'hills', seed: 3, nature: true }
  const { id } = (await studio.api('POST', '/worlds', recipe)).body
  const draft = await openDraft({ url: studio.url, token: studio.token, world: id })
  const random = seededRandom(1)
  const anywhere = () => ({ x: Math.floor(random() * (SIDE - 3)), y: Math.floor(random() * (SIDE - 3)) })
  for (let count = 1; count < starts; count++) await draft.spawns.place({ kind: 'player', ...anywhere() })
  for (let count = 0; count < creatures; count++)
    await draft.spawns.place({ kind: KINDS[count % KINDS.length], ...anywhere() })
  // Whatever has no room, or would stop the release, is put somewhere else until it has and does not.
  for (;;) {
    await draft.saved()
    const problems: Problem[] = (await studio.api('GET', `/worlds/${id}/problems`)).body
    const misplaced = problems.filter(({ check, severity }) => check === 'spawn-footing' || severity === 'error')
    if (misplaced.length === 0) break
    for (const { object } of misplaced) if (object) await draft.spawns.update(object.id, anywhere())
  }
  await draft.close()
  await studio.api('POST', `/worlds/${id}/releases`, { notes: '', channel: 'live' })
  return id
}
