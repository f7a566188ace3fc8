import { expect, onTestFinished, test, vi } from 'vitest'
import { BuildWatch } from './build-watch'
import { ApiError, OutdatedError, Studio } from './studio'

function statesAfter(answers: string): string[] {
  const watch = new BuildWatch('a')
  return [...new Set([...answers].map((build) => (watch.hear(build), watch.state)))]
}

test('a page is older once only another build answers', () => {
  expect(statesAfter('aabbbbbb')).toEqual(['current', 'older'])
})

test('while nodes of two builds answer in turn, nobody is told to reload', () => {
  expect(statesAfter('abbabbb'.repeat(9))).toEqual(['current'])
})

/** A page of protocol 2, whose calls are answered by nodes of these protocols in turn. */
function pageAmong(...nodes: number[]): Studio {
  let calls = 0
  vi.stubGlobal('fetch', async () => {
    const protocol = nodes[calls++ % nodes.length]
    return protocol === 2 ? Response.json('served') : Response.json({ detail: 'No.', protocol }, { status: 426 })
  })
  onTestFinished(() => void vi.unstubAllGlobals())
  return new Studio('http://studio.invalid', undefined, { protocol: 2, watch: new BuildWatch('a') })
}

test('a new page that meets an old node tries the next', async () => {
  expect(await pageAmong(1, 1, 2).json('GET', '/session')).toBe('served')
})

test('a new page among old nodes fails for now, and is not told to reload', async () => {
  const studio = pageAmong(1)
  const error: unknown = await studio.json('GET', '/session').catch((error: unknown) => error)
  expect([error?.constructor, (error as ApiError).final, studio.page!.watch.state]).toEqual([
    ApiError,
    false,
    'current',
  ])
})

test('an old page that meets a new node is told to reload', async () => {
  const studio = pageAmong(3)
  await expect(studio.json('GET', '/session')).rejects.toThrow(OutdatedError)
  expect(studio.page!.watch.state).toBe('incompatible')
})
