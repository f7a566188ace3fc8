import { KeyRound } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { counted, relativeTime } from '@/app/data/format'
import { useLiveQuery } from '@/app/data/news'
import { studio } from '@/app/data/studio'
import { Button } from '@/app/ui/button'
import { Form } from '@/app/ui/form'
import { SecretField } from '@/app/ui/secret-field'
import { Section } from '@/app/ui/site-page'
import type { ServerKeyInfo, WorldInfo } from '@/server/api/types'
import { List, send, Titled } from '../settings/list'

export function ServerKeys({ world, channels }: { world: WorldInfo; channels: string[] }): ReactNode {
  const path = `/worlds/${world.id}/server-keys`
  const keys = useLiveQuery<ServerKeyInfo[]>(world.id, '/server-keys', 'servers')
  const [made, setMade] = useState<{ id: string; key: string }>()
  async function create(values: Record<string, string>, form: HTMLFormElement): Promise<void> {
    setMade(await studio.json('POST', path, values))
    form.reset()
    keys.refresh()
  }
  function revoke({ id, name }: ServerKeyInfo): void {
    if (!confirm(`Revoke “${name}”? Servers that use it stop at once, and their players move to others.`)) return
    if (id === made?.id) setMade(undefined)
    send('DELETE', `${path}/${id}`, undefined, keys.refresh)
  }
  return (
    <Section
      title="Server keys"
      detail="A key lets game servers on any machine follow one channel and save its players. It opens nothing else."
    >
      <Form onSubmit={create} className="flex flex-wrap gap-2">
        {({ busy, error }) => (
          <>
            <input
              aria-label="Key name"
              name="name"
              placeholder="Where will its servers run?"
              maxLength={80}
              required
              autoComplete="off"
              className="control min-w-40 flex-1"
            />
            <select aria-label="Channel" name="channel" className="control w-36! shrink-0">
              {[...new Set(['live', 'staging', ...channels])].map((channel) => (
                <option key={channel}>{channel}</option>
              ))}
            </select>
            <Button type="submit" icon={KeyRound} busy={busy}>
              Create key
            </Button>
            {error}
          </>
        )}
      </Form>
      {made && (
        <SecretField
          label="Command"
          value={`WORLDLOOM_TOKEN=${made.key} npx worldloom game --url ${location.origin}`}
          hint="Run it in Worldloom’s folder. On another machine, also set HOST=0.0.0.0, and WORLDLOOM_PUBLIC_URL to the address at which players reach it. Copy it now: the key is not shown again."
        />
      )}
      {keys.data?.length !== 0 && (
        <List query={keys}>
          {(key) => (
            <li key={key.id}>
              <Titled
                title={key.name}
                detail={`${key.channel} · ${counted(key.servers, 'server')} · created ${relativeTime(key.createdAt)}`}
              />
              <Button look="danger" aria-label={`Revoke ${key.name}`} onClick={() => revoke(key)}>
                Revoke
              </Button>
            </li>
          )}
        </List>
      )}
    </Section>
  )
}
