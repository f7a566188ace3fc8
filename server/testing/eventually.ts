import { expect } from 'vitest'

/** Polls for news from another process, with enough patience for a busy machine. */
export const eventually = <T>(read: () => T): ReturnType<typeof expect.poll<T>> =>
  expect.poll(read, { timeout: 45_000, interval: 25 })
