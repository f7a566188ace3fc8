import { afterAll } from 'vitest'
import { startStudio, type StudioOptions, type TestStudio } from './studio'

/** One studio for all the tests of a file. Each test keeps to worlds of its own. */
export async function studioForThisFile(options?: StudioOptions): Promise<TestStudio> {
  const studio = await startStudio(options)
  afterAll(() => studio.stop())
  return studio
}
