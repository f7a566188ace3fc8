import { readdir } from 'node:fs/promises'
import { createServer, type RequestListener } from 'node:http'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { listen } from '../listen'
import { PACKAGE_ROOT } from '../package-root'
import { withOtherBuilds } from './other-builds'

async function serve(listener: RequestListener): Promise<string> {
  const server = createServer(listener)
  onTestFinished(() => server.close().closeAllConnections())
  return `http://127.0.0.1:${await listen(server, 0, '127.0.0.1')}`
}

test('a script of another node’s build is fetched from there, and nothing else is', async () => {
  const asked: string[] = []
  const url = await serve(({ url: path }, response) => {
    asked.push(path!)
    response.writeHead(path!.endsWith('theirs.js') ? 200 : 404, { 'content-type': 'text/javascript' }).end('theirs')
  })
  const others = [{ id: 'new', url, steadySince: 0, notes: { pages: 'another build' } }]
  const node = await serve(withOtherBuilds({ notes: {}, others }, (_, response) => response.end('ours')))
  const read = async (path: string) => (await fetch(node + path)).text()
  const own = (await readdir(join(PACKAGE_ROOT, '.next/static/chunks'))).find((name) => name.endsWith('.js'))

  expect(await read('/_next/static/chunks/theirs.js?v=1')).toBe('theirs')
  for (const path of [
    `/_next/static/chunks/${own}`,
    '/_next/static/chunks/nobodys.js',
    '/_next/static/..%2Ftheirs.js',
    '/theirs.js',
  ])
    expect(await read(path)).toBe('ours')
  expect(asked).toEqual(['/_next/static/chunks/theirs.js', '/_next/static/chunks/nobodys.js'])
})
