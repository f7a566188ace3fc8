import { expect, test } from 'vitest'
import { Turns, TURNS } from './turns'

test('one asker’s pile of jobs runs a few at a time, is refused past its limit, and holds up nobody else', async () => {
  const turns = new Turns()
  let open!: () => void
  const gate = new Promise<void>((resolve) => (open = resolve))
  let started = 0
  const job = async (): Promise<void> => {
    if (++started === 1) await gate.then(() => Promise.reject(new Error('It failed.')))
    await gate
  }
  const pile = Array.from({ length: TURNS.atOnce + TURNS.waiting }, () => turns.take('ada', job))

  await expect(turns.take('ada', job)).rejects.toMatchObject({ status: 429, message: expect.stringContaining('200') })
  expect(await turns.take('ben', async () => started)).toBe(TURNS.atOnce)
  open()
  await Promise.allSettled(pile)
  expect(await turns.take('ada', async () => started)).toBe(pile.length)
})
