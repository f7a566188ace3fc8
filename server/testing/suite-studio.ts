import { afterAll } from 'vitest'
import { startStudio, type TestStudio } from './studio'

/** One studio for all the tests of a file. Each test keeps to worlds of its own. */
export async function studioForThisFile(): Promise<TestStudio> {
  const studio = await startStudio()
  afterAll(() => studio.stop())
  return studio
}
