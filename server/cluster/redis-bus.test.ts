import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { randomId } from '../../engine/world/ids'
import { openDatabase } from '../database/database'
import { log } from '../log'
import { readSettings } from '../settings'
import { eventually } from '../testing/eventually'
import { hasRedis, redisServer, type TestRedis } from '../testing/redis-server'
import { sharedStudio } from '../testing/suite-studio'
import { RedisBus } from './redis-bus'

async function startRedis(flags?: string[]): Promise<TestRedis> {
  const redis = await redisServer(flags)
  onTestFinished(redis.stop)
  return redis
}

/** A node that notes what it hears of the topic `news`. */
async function node(url: string, database = 'postgres'): Promise<RedisBus & { heard: string[]; resumes: number }> {
  const db = openDatabase((await sharedStudio().databaseUrl()).replace(/\w+$/, database), 1)
  const bus = Object.assign(await RedisBus.open(url, db), { heard: [] as string[], resumes: 0 })
  await db.$disconnect()
  onTestFinished(() => bus.close())
  bus.subscribe('news', (message, from) => bus.heard.push(`${Buffer.from(message)} from ${from}`))
  bus.resumed.listen(() => bus.resumes++)
  return bus
}

const say = (bus: RedisBus, text: string): void => bus.publish('news', Buffer.from(text))

test('REDIS_URL must be a Redis address, and the refusal does not quote it', () => {
  expect(readSettings({ REDIS_URL: 'rediss://:word@127.0.0.1:1/2' }).redisUrl).toBe('rediss://:word@127.0.0.1:1/2')
  for (const REDIS_URL of ['127.0.0.1:1', 'http://:word@127.0.0.1:1', 'redis://'])
    expect(() => readSettings({ REDIS_URL })).toThrow(/^REDIS_URL must be an address such as \S+$/)
})

describe.skipIf(!hasRedis())('the bus', () => {
  test('reaches the other nodes of its own database, and no other studio on the same Redis', async () => {
    const { url } = await startRedis()
    const [stranger, one, two] = [await node(url, 'template1'), await node(url), await node(url)]
    await eventually(() => (say(one, 'hello'), two.heard)).toContain(`hello from ${one.nodeId}`)
    await eventually(() => (say(two, 'reply'), one.heard)).toContain(`reply from ${two.nodeId}`)
    expect(one.heard.join()).not.toContain('hello')
    expect(stranger.heard).toEqual([])
  })

  test('opens while Redis is down, warns once, queues nothing, and resumes', async () => {
    const redis = await startRedis()
    const warn = vi.spyOn(log, 'warn').mockReturnValue()
    onTestFinished(() => warn.mockRestore())
    await redis.stop()
    const [one, two] = [await node(redis.url), await node(redis.url)]
    expect(one.state).toBe('down')
    say(one, 'lost')
    await redis.start()
    await eventually(() => [one.resumes, two.resumes, one.state]).toEqual([1, 1, 'up'])
    say(one, 'found')
    await eventually(() => two.heard).toEqual([`found from ${one.nodeId}`])
    expect(warn).toHaveBeenCalledTimes(2)
  })

  test('says that a password is wrong without logging it', async () => {
    const { url } = await startRedis(['--requirepass', randomId()])
    const warn = vi.spyOn(log, 'warn').mockReturnValue()
    onTestFinished(() => warn.mockRestore())
    const password = randomId()
    expect((await node(url.replace('//', `//:${password}@`))).state).toBe('down')
    expect(JSON.stringify(warn.mock.calls)).toContain('WRONGPASS')
    expect(JSON.stringify(warn.mock.calls)).not.toContain(password)
  })
})
