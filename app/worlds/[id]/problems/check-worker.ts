import { messageOf, studio } from '@/app/data/studio'
import { Checker } from '@/engine/build/checks/checker'
import { ApiError } from '@/engine/client/studio'
import type { FromChecker, ToChecker } from './check-messages'

const post = (message: FromChecker): void => self.postMessage(message)

function checkerOf(world: string): Checker {
  const read = studio.blobsOf(world)
  return new Checker((hash) =>
    read(hash).catch((error: unknown) =>
      error instanceof ApiError && error.status === 404 ? undefined : Promise.reject(error),
    ),
  )
}

let checker: Checker | undefined

self.onmessage = ({ data: { world, objects, check } }: MessageEvent<ToChecker>) => {
  checker ??= checkerOf(world)
  checker.world.changeObjects(objects)
  if (!check) return
  checker.world.changeDamage(check.damage)
  checker.check(check.land).then(
    (problems) => post({ problems }),
    (error: unknown) => post({ failure: messageOf(error) }),
  )
}
