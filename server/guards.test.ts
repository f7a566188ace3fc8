import { Hono } from 'hono'
import { expect, test } from 'vitest'
import { checkOrigin } from './accounts/origin'
import { addressBehind } from './client-address'
import { redactor } from './redact'
import { dataHeaders, usualHeaders } from './security-headers'
import { readSettings } from './settings'

test.each([
  ['203.0.113.7', '198.51.100.1', '203.0.113.7'],
  ['192.168.0.9', '198.51.100.1', '192.168.0.9'],
  ['10.0.0.2', undefined, '10.0.0.2'],
  ['::ffff:10.0.0.2', '192.0.2.1, 198.51.100.1:5000, 10.0.0.3', '198.51.100.1'],
  ['10.0.0.2', '192.0.2.1, nonsense', '10.0.0.2'],
  ['10.0.0.2', '[2001:DB8::1:2:3:4:5]:443', '2001:db8:0:1::/64'],
  ['2001:db8:0:1:ffff::', undefined, '2001:db8:0:1::/64'],
])('behind proxies in 10/8, a request from %s for %s is from %s', (peer, forwardedFor, address) => {
  const { trustedProxies } = readSettings({ WORLDLOOM_TRUSTED_PROXIES: '10.0.0.0/8' })
  expect(addressBehind(peer, forwardedFor, trustedProxies)).toBe(address)
})

test.each<[Record<string, string>, boolean]>([
  [{}, true],
  [{ origin: 'https://studio.example' }, true],
  [{ origin: 'http://localhost:3000', host: 'localhost:3000' }, true],
  [{ origin: 'https://other.example', authorization: 'Bearer wl_token' }, true],
  [{ origin: 'https://other.example', authorization: 'Basic YTpi' }, false],
  [{ origin: 'http://studio.example' }, false],
  [{ origin: 'https://studio.example:8443' }, false],
  [{ origin: 'null' }, false],
  [{ 'sec-fetch-site': 'same-site' }, false],
])('at https://studio.example, a request with %j is taken: %s', (headers, taken) => {
  const check = () => checkOrigin(new Headers({ host: 'studio.example', ...headers }), 'https://studio.example')
  if (taken) expect(check).not.toThrow()
  else expect(check).toThrow('another site')
})

test.each(['text/html', 'image/svg+xml', 'text/javascript', 'application/xhtml+xml', 'image/png, text/html'])(
  'an answer that a route calls %s goes out as plain bytes',
  async (type) => {
    const api = new Hono().use(dataHeaders()).get('/', (http) => http.body('<script>', 200, { 'content-type': type }))
    expect((await api.request('/')).headers.get('content-type')).toBe('application/octet-stream')
  },
)

test('only a studio on HTTPS tells browsers to keep to it', () => {
  expect(usualHeaders('https://studio.example')).toHaveProperty('strict-transport-security')
  expect(usualHeaders('http://studio.example')).not.toHaveProperty('strict-transport-security')
})

const SECRET = 'x'.repeat(43)

test.each([
  [`wl_${SECRET} and wls_${SECRET}`, 'wl_[hidden] and wls_[hidden]'],
  [`Bearer ${SECRET}`, 'Bearer [hidden]'],
  [`ws://a/game?ticket=${SECRET}&seat=1`, 'ws://a/game?ticket=[hidden]&seat=1'],
  [`GET /join/${SECRET}`, 'GET /join/[hidden]'],
  ['postgres://ada:p@ss@db/main and redis://:pw@cache', 'postgres://ada:[hidden]@db/main and redis://:[hidden]@cache'],
  ['data: { password: "hunter2", name: "Ada" }', 'data: { password: [hidden], name: "Ada" }'],
  ['the setting’s own value', 'the [hidden]'],
  ['Saving failed at http://127.0.0.1:3000/api', 'Saving failed at http://127.0.0.1:3000/api'],
])('in the log, %s becomes %s', (message, redacted) => {
  const redact = redactor({ WORLDLOOM_ADMIN_TOKEN: 'setting’s own value' })
  expect(redact({ err: { causes: [{ message }] }, cookie: 'a=b' })).toEqual({
    err: { causes: [{ message: redacted }] },
    cookie: '[hidden]',
  })
})

test.each([
  [{ WORLDLOOM_OIDC_ISSUER: 'https://login.example' }, 'Set all of'],
  [{ WORLDLOOM_OIDC_ISSUER: 'http://localhost.example' }, 'WORLDLOOM_OIDC_ISSUER must start with https://'],
  [{ WORLDLOOM_TRUSTED_PROXIES: 'nginx' }, 'WORLDLOOM_TRUSTED_PROXIES must be a list'],
])('the settings %j are refused', (environment, message) => {
  expect(() => readSettings(environment)).toThrow(message)
})
