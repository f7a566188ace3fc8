import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest'
import { findPostgres } from './find-postgres'

const root = await mkdtemp(join(tmpdir(), 'worldloom-programs-'))
afterAll(() => rm(root, { recursive: true }))

async function install(version) {
  const folder = join(root, version)
  await mkdir(folder)
  await writeFile(join(folder, 'postgres'), `#!/bin/sh\necho 'postgres (PostgreSQL) ${version}'`, { mode: 0o755 })
  return folder
}

const [old, newer, newest] = await Promise.all(['12.4', '90.1', '91beta1'].map(install))
beforeEach(() => void vi.stubEnv('PATH', [old, newer, join(root, 'nothing'), newest].join(delimiter)))
afterEach(() => void vi.unstubAllEnvs())

test('a new data folder gets the newest Postgres on the machine', async () => {
  expect(await findPostgres({})).toEqual({ folder: newest, version: 91 })
})

test('data is opened by the version that made it', async () => {
  expect(await findPostgres({ version: 90 })).toEqual({ folder: newer, version: 90 })
})

test('a version that is gone is asked for by its number', async () => {
  await expect(findPostgres({ version: 89 })).rejects.toThrow('needs Postgres 89, which made this data folder')
})

test('the operator’s folder is taken, or refused by name', async () => {
  expect(await findPostgres({ folder: newer })).toEqual({ folder: newer, version: 90 })
  await expect(findPostgres({ folder: old })).rejects.toThrow(`${old}, which does not hold the programs of Postgres 15`)
})
