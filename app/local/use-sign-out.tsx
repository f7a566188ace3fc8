import { useState, type ReactNode } from 'react'
import { messageOf } from '../data/studio'
import { Button } from '../ui/button'
import { Dialog, DialogButtons } from '../ui/dialog'
import { Form } from '../ui/form'
import { toast } from '../ui/toasts'
import { listKeptWork, type KeptWork, type Owner } from './kept-work'
import { KeptWorkRow } from './kept-work-list'
import { hasUnsentText, signOut } from './sign-out'

/** `begin` signs out at once, unless that would lose work. Then `warning` is a dialog. */
export function useSignOut(user: Owner): { begin(): void; warning: ReactNode } {
  const [atStake, setAtStake] = useState<{ works: KeptWork[]; text: boolean }>()
  async function begin(): Promise<void> {
    const [works, text] = [await listKeptWork(user), hasUnsentText(user.id)]
    if (works.length > 0 || text) setAtStake({ works, text })
    else await signOut(user.id, [])
  }
  const cancel = (): void => setAtStake(undefined)
  return {
    begin: () => void begin().catch((error: unknown) => toast(messageOf(error))),
    warning: atStake && (
      <Dialog
        title="Sign out with unsaved work?"
        description="Signing out removes everything of yours from this browser, and the studio does not have this."
        onClose={cancel}
      >
        <Form onSubmit={() => signOut(user.id, atStake.works)}>
          {({ busy, error }) => (
            <>
              <ul className="grid gap-1.5">
                {atStake.works.map((work) => (
                  <KeptWorkRow key={work.key} work={work} />
                ))}
                {atStake.text && (
                  <li className="rounded-lg bg-raised/60 px-3 py-2">
                    <strong className="block font-medium">Text that you typed</strong>
                    <span className="text-xs text-muted">An unsent comment, or a line or descriptor not applied</span>
                  </li>
                )}
              </ul>
              {error}
              <DialogButtons onCancel={cancel}>
                <Button type="submit" look="danger" busy={busy}>
                  Remove it and sign out
                </Button>
              </DialogButtons>
            </>
          )}
        </Form>
      </Dialog>
    ),
  }
}
