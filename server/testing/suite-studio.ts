import { afterAll, inject } from 'vitest'
import { apiAt, startStudio, type StudioOptions, type TestStudio } from './studio'

/** For tests that keep to worlds of their own, and neither stop the studio nor stall its database. */
export function sharedStudio(): TestStudio {
  const { url, token, databaseUrl } = inject('studio')
  return { url, token, api: apiAt(() => url, token), databaseUrl: async () => databaseUrl } as TestStudio
}

/** For tests that restart it, or count what it holds. */
export async function studioForThisFile(options?: StudioOptions): Promise<TestStudio> {
  const studio = await startStudio(options)
  afterAll(() => studio.stop())
  return studio
}
