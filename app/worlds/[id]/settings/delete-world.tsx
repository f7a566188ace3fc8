import { Trash2 } from 'lucide-react'
import { useRouter } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { studio } from '@/app/data/studio'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Form } from '@/app/ui/form'
import { Section } from '@/app/ui/site-page'
import { toast } from '@/app/ui/toasts'
import { BIN_DAYS } from '@/engine/world/bin-days'
import type { WorldInfo } from '@/server/api/types'

export function DeleteWorld({ world: { id, name, channels } }: { world: WorldInfo }): ReactNode {
  const router = useRouter()
  const [asking, setAsking] = useState(false)
  const close = (): void => setAsking(false)
  async function moveToBin(): Promise<void> {
    await studio.request('DELETE', `/worlds/${id}`)
    toast(`“${name}” is in the bin.`)
    router.replace('/')
  }
  const played = new Intl.ListFormat('en').format(channels.map((channel) => channel.name))
  return (
    <Section
      title="Delete"
      detail={`The world goes to the bin, from which an owner can restore it for ${BIN_DAYS} days.`}
    >
      <Button
        look="danger"
        icon={Trash2}
        className="justify-self-start border border-bad/60"
        onClick={() => setAsking(true)}
      >
        Move to the bin
      </Button>
      {asking && (
        <Dialog
          title={`Move “${name}” to the bin?`}
          description="It closes for the whole team at once, and its tokens and links stop working until it is restored."
          onClose={close}
        >
          <Form onSubmit={moveToBin}>
            {({ busy, error }) => (
              <>
                {played && <p>Anyone playing on {played} is put out, and its game servers stop.</p>}
                {error}
                <DialogButtons onCancel={close}>
                  <Button type="submit" look="danger" className="border border-bad/60" busy={busy}>
                    Move to the bin
                  </Button>
                </DialogButtons>
              </>
            )}
          </Form>
        </Dialog>
      )}
    </Section>
  )
}
