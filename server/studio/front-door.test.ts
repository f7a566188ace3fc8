import { expect, onTestFinished, test } from 'vitest'
import { FrontDoor } from './front-door'

async function openDoor(): Promise<{ door: FrontDoor; get(path: string, id?: string): Promise<Response> }> {
  const door = new FrontDoor()
  const port = await door.open(0, '127.0.0.1')
  onTestFinished(() => door.close())
  return { door, get: (path, id = '') => fetch(`http://127.0.0.1:${port}${path}`, { headers: { 'x-request-id': id } }) }
}

const upgrade = async (): Promise<void> => undefined

test('a node that is starting is live and unready, and holds other requests until it can answer them', async () => {
  const { door, get } = await openDoor()
  const held = get('/api/v1/worlds')
  expect([(await get('/api/health/live')).status, (await get('/api/health')).status]).toEqual([200, 503])
  door.serve({ request: (_, response) => response.end('Hello'), upgrade })
  expect(await (await held).text()).toBe('Hello')
})

test('a proxy’s request id is kept, and anything else in its place is not', async () => {
  const { door, get } = await openDoor()
  door.serve({ request: (_, response) => response.end(), upgrade })
  const idFor = async (given: string) => (await get('/', given)).headers.get('x-request-id')
  expect(await idFor('from-the-proxy')).toBe('from-the-proxy')
  for (const given of ['', '"quoted" text', 'x'.repeat(65)]) expect(await idFor(given)).toMatch(/^[\da-f-]{36}$/)
})

test('a request that outlasts the stop’s patience is cut short', async () => {
  const { door, get } = await openDoor()
  const arrived = new Promise((request) => door.serve({ request, upgrade }))
  const outcome = get('/').catch(() => 'cut short')
  await arrived
  await door.finishRequests(0)
  expect(await outcome).toBe('cut short')
})
