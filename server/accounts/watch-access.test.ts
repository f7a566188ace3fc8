import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { HttpError } from '../http-error'
import { RECHECK_EVERY_MS, watchAccess, type AccessWatch } from './watch-access'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

function watch(changes: Partial<AccessWatch> = {}) {
  const [check, onLoss] = [vi.fn<AccessWatch['check']>(async () => undefined), vi.fn()]
  const sockets = { changes: 0, add: () => () => undefined }
  const stop = watchAccess(sockets, { worldId: 'vale', principalId: 'ada', since: 0, check, onLoss, ...changes })
  return { check, onLoss, stop }
}

test('a loss that nobody told of is found by the next check, once', async () => {
  const { check, onLoss } = watch()
  await vi.advanceTimersByTimeAsync(RECHECK_EVERY_MS)
  check.mockRejectedValue(new HttpError(401, 'Revoked.'))
  await vi.advanceTimersByTimeAsync(3 * RECHECK_EVERY_MS)
  expect([check.mock.calls.length, onLoss.mock.calls.length]).toEqual([2, 1])
})

test('a database that is down puts nobody out, and the checks go on', async () => {
  const { check, onLoss } = watch()
  check.mockRejectedValue(new Error('Connection refused'))
  await vi.advanceTimersByTimeAsync(2 * RECHECK_EVERY_MS)
  expect([check.mock.calls.length, onLoss.mock.calls.length]).toEqual([2, 0])
})

test('a change while a socket was being opened is checked at once, and nothing after it has closed', async () => {
  const { check, stop } = watch({ since: -1 })
  stop()
  await vi.advanceTimersByTimeAsync(2 * RECHECK_EVERY_MS)
  expect(check).toHaveBeenCalledOnce()
})
