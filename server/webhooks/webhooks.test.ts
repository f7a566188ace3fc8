import { expect, onTestFinished, test } from 'vitest'
import { readSettings } from '../settings'
import { isSignedWith, startReceiver, type Receiver } from '../testing/receiver'
import { faultOfUrl, mayCall, networksOf } from './addresses'
import { newWebhookSecret, send } from './send'

const NONE = networksOf([])
const LOOPBACK = networksOf(['127.0.0.1'])
const MESSAGE = { id: 'm1', secret: newWebhookSecret(), body: '{"text":"Bén"}' }

async function receiver(...answers: Receiver['answers']): Promise<Receiver> {
  const started = await startReceiver()
  started.answers.push(...answers)
  onTestFinished(started.close)
  return started
}

test.each([
  ...['0.0.0.0', '127.0.0.1', '10.1.2.3', '172.31.255.255', '192.168.0.1', '100.64.0.1', '169.254.1.1', '224.0.0.1'],
  ...['255.255.255.255', '::', '::1', 'fd00::1', 'fe80::1', 'ff02::1', 'a name'],
  ...['::ffff:127.0.0.1', '::ffff:a00:1', '64:ff9b::a00:1', '2002:a00:1::', '2001::1'],
])('%s is not a public address', (address) => {
  expect(mayCall(address, NONE)).toBe(false)
})

test.each(['11.0.0.0', '172.15.255.255', '172.32.0.0', '100.128.0.0', '2a00::1'])(
  '%s is a public address',
  (address) => {
    expect(mayCall(address, NONE)).toBe(true)
  },
)

test.each(['2130706433', '0x7f.1', '127.1', '[::1]', 'example.com@10.0.0.1'])(
  '%s in a URL is seen to be private',
  (host) => {
    expect(faultOfUrl(new URL(`http://${host}/`), NONE)).toContain('is a private address')
  },
)

test('the operator allows some networks, and the others stay shut', () => {
  const { webhookNetworks } = readSettings({ WORLDLOOM_WEBHOOK_NETWORKS: '10.1.0.0/16, fd00::5' })
  const allowed = ['10.1.9.9', '10.2.0.1', 'fd00::5', 'fd00::6'].filter((address) => mayCall(address, webhookNetworks))
  expect(allowed).toEqual(['10.1.9.9', 'fd00::5'])
})

test.each(['true', '10.0.0.0/33', '10.0.0.0/'])('“%s” is refused as a list of networks', (list) => {
  expect(() => readSettings({ WORLDLOOM_WEBHOOK_NETWORKS: list })).toThrow(`“${list}” is not an address or a network.`)
})

test.each(['127.0.0.1', 'localhost'])('a receiver at %s is called only once it is allowed', async (host) => {
  const { url, calls } = await receiver()
  const message = { ...MESSAGE, url: url.replace('127.0.0.1', host) }
  expect(await send(message, NONE)).toEqual({ result: 'refused', text: expect.stringContaining('private address') })
  expect(calls).toEqual([])
  expect(await send(message, LOOPBACK)).toEqual({ result: 'delivered', text: 'It answered 200 OK.' })
  expect(calls).toMatchObject([{ body: MESSAGE.body }])
})

test('the signature holds for that secret and that body alone', async () => {
  const { url, calls } = await receiver()
  await send({ ...MESSAGE, url }, LOOPBACK)
  expect(isSignedWith(MESSAGE.secret, calls[0])).toBe(true)
  expect(isSignedWith(newWebhookSecret(), calls[0])).toBe(false)
  expect(isSignedWith(MESSAGE.secret, { ...calls[0], body: '{}' })).toBe(false)
})

test('a redirect is a failure, and is not followed', async () => {
  const { url, calls } = await receiver(307)
  expect(await send({ ...MESSAGE, url }, LOOPBACK)).toEqual({
    result: 'failed',
    text: 'It answered 307 Temporary Redirect.',
  })
  expect(calls).toHaveLength(1)
})

test('a receiver that never answers is given up on', async () => {
  const { url } = await receiver('silence')
  expect((await send({ ...MESSAGE, url }, LOOPBACK, 50)).text).toBe('The call failed: it did not answer in 0.05 s.')
})
