import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { makeDataFolder, removeDataFolder } from '../testing/studio-process'
import { startEmbeddedPostgres } from './embedded-postgres'

test('of two first starts at once, one runs and the data folder stays usable', async () => {
  const folder = await makeDataFolder()
  onTestFinished(() => removeDataFolder(folder))
  const starts = await Promise.allSettled([startEmbeddedPostgres(folder), startEmbeddedPostgres(folder)])
  const running = starts.flatMap((start) => (start.status === 'fulfilled' ? start.value : []))
  expect(running).toHaveLength(1)
  await running[0].stop()
  await (await startEmbeddedPostgres(folder)).stop()
  expect((await readdir(join(folder, 'postgres'))).sort()).toEqual(['data', 'log', 'password'])
})
