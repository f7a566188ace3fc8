import { Plus } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useLiveQuery } from '@/app/data/news'
import { studio } from '@/app/data/studio'
import { Button } from '@/app/ui/button'
import { Checkbox } from '@/app/ui/field'
import { ErrorNote, Form } from '@/app/ui/form'
import { SecretField } from '@/app/ui/secret-field'
import { Section } from '@/app/ui/site-page'
import type { WebhookInfo } from '@/server/api/types'
import { ACTIONS } from './actions'
import { WebhookRow } from './webhook-row'

export function Webhooks({ worldId }: { worldId: string }): ReactNode {
  const { data: webhooks, error: failure, refresh } = useLiveQuery<WebhookInfo[]>(worldId, '/webhooks', 'webhooks')
  const [made, setMade] = useState<WebhookInfo & { secret: string }>()
  const [choosing, setChoosing] = useState(false)
  const path = `/worlds/${worldId}/webhooks`
  async function add({ url, ...ticked }: Record<string, string>, form: HTMLFormElement): Promise<void> {
    const actions = Object.keys(ticked)
    if (choosing && actions.length === 0) throw new Error('Tick the actions that should call it.')
    setMade(await studio.json('POST', path, { url, actions }))
    form.reset()
    setChoosing(false)
    refresh()
  }
  return (
    <Section
      title="Webhooks"
      detail="Each new entry is posted to these addresses, signed, and tried again if that fails."
    >
      <Form onSubmit={add} className="grid gap-3">
        {({ busy, error }) => (
          <>
            <div className="flex gap-2">
              <input
                type="url"
                name="url"
                aria-label="Webhook address"
                placeholder="https://example.com/hook"
                maxLength={2000}
                required
                autoComplete="off"
                className="control"
              />
              <Button type="submit" icon={Plus} busy={busy}>
                Add
              </Button>
            </div>
            <Checkbox
              label="Only for some actions"
              checked={choosing}
              onChange={({ target }) => setChoosing(target.checked)}
            />
            {choosing && (
              <div className="grid grid-cols-2 gap-1.5 pl-6">
                {Object.entries(ACTIONS).map(([name, { label }]) => (
                  <Checkbox key={name} name={name} label={label} />
                ))}
              </div>
            )}
            {error}
          </>
        )}
      </Form>
      {made && webhooks?.some(({ id }) => id === made.id) && (
        <SecretField
          label="Signing secret"
          value={made.secret}
          hint="The receiver checks each call with it. Copy it now: it is not shown again."
        />
      )}
      {failure && <ErrorNote>{failure}</ErrorNote>}
      {webhooks?.map((webhook) => (
        <WebhookRow key={webhook.id} path={`${path}/${webhook.id}`} webhook={webhook} onChange={refresh} />
      ))}
    </Section>
  )
}
