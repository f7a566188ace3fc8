import type { ReactNode } from 'react'
import { capitalised } from '@/app/data/format'
import { useQuery } from '@/app/data/use-query'
import { Avatar } from '@/app/ui/avatar'
import { Badge } from '@/app/ui/badge'
import { Button } from '@/app/ui/button'
import { RoleSelect } from '@/app/ui/field'
import { Section } from '@/app/ui/site-page'
import type { MemberInfo, WorldInfo } from '@/server/api/types'
import { List, send, Titled } from './list'

export function Members({ world, onChange }: { world: WorldInfo; onChange(): void }): ReactNode {
  const path = `/worlds/${world.id}/members`
  const members = useQuery<MemberInfo[]>(path)
  // The change may have been to my own role.
  const refresh = (): void => (members.refresh(), onChange())
  return (
    <Section
      title="Members"
      detail="Reviewers look and play. Authors edit. Publishers release. Owners manage the team."
    >
      <List query={members} empty="Nobody has joined yet. Administrators can open every world.">
        {({ id, name, email, role }) => (
          <li key={id}>
            <Avatar id={id} name={name} />
            <Titled title={name} detail={email} />
            {world.role === 'owner' ? (
              <>
                <RoleSelect
                  aria-label={`Role of ${name}`}
                  value={role}
                  onChange={({ target }) => send('PUT', `${path}/${id}`, { role: target.value }, refresh)}
                />
                <Button
                  look="danger"
                  aria-label={`Remove ${name}`}
                  onClick={() =>
                    confirm(`Remove ${name} from ${world.name}?`) && send('DELETE', `${path}/${id}`, undefined, refresh)
                  }
                >
                  Remove
                </Button>
              </>
            ) : (
              <Badge>{capitalised(role)}</Badge>
            )}
          </li>
        )}
      </List>
    </Section>
  )
}
