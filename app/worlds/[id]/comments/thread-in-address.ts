import { messageOf } from '@/app/data/studio'
import { toast } from '@/app/ui/toasts'
import { placeOf } from '../editor/address'
import type { Commenting } from './commenting'

/** Opens the page's `?thread=`, or plays its `?watch=`. From then on the address names the thread that is open. */
export function followThreadAddress(comments: Commenting, closing: AbortSignal): void {
  const { pathname, searchParams, hash } = new URL(location.href)
  const id = searchParams.get('watch') ?? searchParams.get('thread')
  if (id)
    comments.api.read(id).then(
      (thread) => {
        if (closing.aborted) return
        comments.visit(thread, !placeOf(hash).orbit)
        if (searchParams.has('watch') && thread.tick !== null) void comments.watch(thread)
      },
      (error: unknown) => toast(messageOf(error)),
    )

  let named: string | undefined
  comments.changed.listen(() => {
    const address = new URL(location.href)
    if (named === (named = comments.opened?.thread.id) || closing.aborted || address.pathname !== pathname) return
    for (const name of ['thread', 'watch']) address.searchParams.delete(name)
    if (named) address.searchParams.set('thread', named)
    history.replaceState(history.state, '', address)
  })
}
