import { expect, test, vi } from 'vitest'
import { Downloads } from './downloads'

const neverEnding = () => vi.fn(() => new Promise<void>(() => undefined))

test('what is on its way is not fetched again', () => {
  const [downloads, fetch] = [new Downloads(), neverEnding()]
  for (const name of ['a', 'a', 'b']) downloads.start(name, fetch)
  expect(fetch).toHaveBeenCalledTimes(2)
})

test('a crowd of textures does not hold up the ground', () => {
  const [downloads, texture, chunk] = [new Downloads(), neverEnding(), neverEnding()]
  for (let index = 0; index < 500; index++) downloads.start(`texture ${index}`, texture, 'texture')
  downloads.start(1, chunk, 'chunk')
  expect([texture.mock.calls.length, chunk.mock.calls.length]).toEqual([64, 1])
})
