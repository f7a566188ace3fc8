import { KeyRound } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { capitalised, relativeTime } from '@/app/data/format'
import { studio } from '@/app/data/studio'
import { useQuery } from '@/app/data/use-query'
import { Button } from '@/app/ui/button'
import { RoleSelect } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import { SecretField } from '@/app/ui/secret-field'
import { Section } from '@/app/ui/site-page'
import type { TokenInfo, WorldInfo } from '@/server/api/types'
import { List, send, Titled } from './list'

export function Tokens({ world }: { world: WorldInfo }): ReactNode {
  const path = `/worlds/${world.id}/tokens`
  const tokens = useQuery<TokenInfo[]>(path)
  const [made, setMade] = useState<TokenInfo & { token: string }>()
  async function create(values: Record<string, string>, form: HTMLFormElement): Promise<void> {
    setMade(await studio.json('POST', path, values))
    form.reset()
    tokens.refresh()
  }
  function revoke({ id, name }: TokenInfo): void {
    if (!confirm(`Revoke “${name}”? Scripts that use it stop at once.`)) return
    if (id === made?.id) setMade(undefined)
    send('DELETE', `${path}/${id}`, undefined, tokens.refresh)
  }
  return (
    <Section title="API tokens" detail={`For scripts and pipelines. This world’s id is ${world.id}.`}>
      <Form onSubmit={create} className="flex flex-wrap gap-2">
        {({ busy, error }) => (
          <>
            <input
              aria-label="Token name"
              name="name"
              placeholder="What is it for?"
              maxLength={80}
              required
              autoComplete="off"
              className="control min-w-40 flex-1"
            />
            <RoleSelect aria-label="Token role" name="role" defaultValue="author" />
            <Button type="submit" icon={KeyRound} busy={busy}>
              Create token
            </Button>
            {error}
          </>
        )}
      </Form>
      {made && (
        <SecretField
          label="API token"
          value={made.token}
          hint="Copy it now. Only its hash is stored, so it is not shown again."
        />
      )}
      <List query={tokens}>
        {(token) => (
          <li key={token.id}>
            <Titled
              title={token.name}
              detail={`${capitalised(token.role)} · created ${relativeTime(token.createdAt)}`}
            />
            <Button look="danger" aria-label={`Revoke ${token.name}`} onClick={() => revoke(token)}>
              Revoke
            </Button>
          </li>
        )}
      </List>
    </Section>
  )
}
