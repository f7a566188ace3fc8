import { toast } from '@/app/ui/toasts'
import { hashOf, placeOf } from './address'
import type { Editor } from './editor'

/** Safari refuses more than a hundred changes of address in ten seconds. */
const PAUSE_MS = 400

export function linkTo({ editPane, workbench }: Editor): string {
  return (
    location.origin +
    location.pathname +
    location.search +
    hashOf({ orbit: editPane.camera.orbit, selection: workbench.selection.objects })
  )
}

/** Goes to the place in the page's address, and from then on keeps the address naming what is on screen. */
export function trackAddress(editor: Editor, signal: AbortSignal): void {
  const { selection } = editor.workbench
  const { pathname } = location
  function go(address: string): void {
    const place = placeOf(new URL(address).hash)
    if (place.orbit) editor.moveCamera(place.orbit)
    editor.workbench.inspect(place.selection)
    // The copy in this browser may be older than what the link names.
    const tellIfGone = (): void => {
      if (place.selection.some((ref) => !editor.workbench.draft.valueOf(ref)))
        toast('Some of what this link selects has been deleted.')
    }
    editor.session.synced().then(tellIfGone, () => undefined)
  }
  go(location.href)
  // By the time the event comes, a write that was waiting may have put the old place back in the address.
  addEventListener('hashchange', ({ newURL }) => go(newURL), { signal })

  let timer: ReturnType<typeof setTimeout> | undefined
  function write(): void {
    const link = linkTo(editor)
    if (!signal.aborted && location.pathname === pathname && link !== location.href)
      history.replaceState(history.state, '', link)
  }
  for (const changed of [editor.viewport.looked, selection.changed])
    changed.listen(() => (clearTimeout(timer), (timer = setTimeout(write, PAUSE_MS))))
}
