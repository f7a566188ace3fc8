import { Link2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { capitalised, relativeTime } from '@/app/data/format'
import { studio } from '@/app/data/studio'
import { useQuery } from '@/app/data/use-query'
import { guide } from '@/app/guide/guide'
import { Button } from '@/app/ui/button'
import { RoleSelect } from '@/app/ui/field'
import { Form } from '@/app/ui/form'
import { SecretField } from '@/app/ui/secret-field'
import { Section } from '@/app/ui/site-page'
import type { InvitationInfo, WorldInfo } from '@/server/api/types'
import { List, send, Titled } from './list'

export function Invitations({ world }: { world: WorldInfo }): ReactNode {
  const path = `/worlds/${world.id}/invitations`
  const invitations = useQuery<InvitationInfo[]>(path)
  const [made, setMade] = useState<InvitationInfo & { url: string }>()
  async function invite(values: Record<string, string>): Promise<void> {
    setMade(await studio.json('POST', path, values))
    guide.tick('invite')
    invitations.refresh()
  }
  return (
    <Section title="Invitations" detail="A link lets one person join, within seven days.">
      <Form onSubmit={invite} className="flex flex-wrap gap-2">
        {({ busy, error }) => (
          <>
            <RoleSelect aria-label="Role to invite as" name="role" defaultValue="author" />
            <Button type="submit" icon={Link2} busy={busy}>
              Create link
            </Button>
            {error}
          </>
        )}
      </Form>
      {made && (
        <SecretField
          label="Invitation link"
          value={made.url}
          hint={`Send this to your new ${made.role}. It is not shown again.`}
        />
      )}
      <List query={invitations}>
        {({ id, role, expiresAt }) => (
          <li key={id}>
            <Titled
              title={`${capitalised(role)} invitation`}
              detail={`Not used yet · expires ${relativeTime(expiresAt)}`}
            />
            <Button
              look="danger"
              onClick={() =>
                send(
                  'DELETE',
                  `${path}/${id}`,
                  undefined,
                  () => (id === made?.id && setMade(undefined), invitations.refresh()),
                )
              }
            >
              Withdraw
            </Button>
          </li>
        )}
      </List>
    </Section>
  )
}
