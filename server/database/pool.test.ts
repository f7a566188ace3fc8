import pg from 'pg'
import { expect, onTestFinished, test } from 'vitest'
import { sharedStudio } from '../testing/suite-studio'
import { poolOptions } from './pool'

const url = await sharedStudio().databaseUrl()

function openPool(address: string): pg.Pool {
  const pool = new pg.Pool(poolOptions(address, 1))
  onTestFinished(() => pool.end())
  return pool
}

test('a query that is slow is not taken for a stalled connection', async () => {
  expect((await openPool(url).query('SELECT 1 AS one FROM pg_sleep(3.5)')).rows).toEqual([{ one: 1 }])
})

test.each([
  ['off', 'on'],
  ['remote_apply', 'remote_apply'],
])('where synchronous_commit is %s, the studio’s commits have it %s', async (given, used) => {
  const pool = openPool(`${url}?options=-c%20synchronous_commit%3D${given}`)
  expect((await pool.query('SHOW synchronous_commit')).rows).toEqual([{ synchronous_commit: used }])
})
