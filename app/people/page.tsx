'use client'

import { UserPlus } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { AccountInfo, UserInfo } from '@/server/api/types'
import { SignedIn } from '../data/signed-in'
import { useQuery } from '../data/use-query'
import { Button } from '../ui/button'
import { Failure } from '../ui/full-page'
import { SearchField } from '../ui/search-field'
import { Section, SitePage } from '../ui/site-page'
import { List } from '../worlds/[id]/settings/list'
import { AddDialog, DisableDialog, ResetDialog } from './dialogs'
import { PersonRow, type PersonDialog } from './person-row'

function People({ user }: { user: UserInfo }): ReactNode {
  const people = useQuery<AccountInfo[]>('/users')
  const [search, setSearch] = useState('')
  const [dialog, setDialog] = useState<PersonDialog | { kind: 'add' }>()
  const close = (): void => (setDialog(undefined), people.refresh())
  const wanted = search.trim().toLowerCase()
  const found = people.data?.filter(({ name, email }) => `${name} ${email}`.toLowerCase().includes(wanted))
  const add = (
    <Button look="primary" icon={UserPlus} onClick={() => setDialog({ kind: 'add' })}>
      Add someone
    </Button>
  )
  return (
    <SitePage user={user} title="People" actions={add} narrow>
      <Section title="Accounts" detail="An administrator is an owner of every world.">
        <SearchField label="Search people" value={search} onChange={setSearch} />
        <List query={{ ...people, data: found }} empty="Nobody matches.">
          {(person) => (
            <PersonRow
              key={person.id}
              person={person}
              me={person.id === user.id}
              onOpen={setDialog}
              onChange={people.refresh}
            />
          )}
        </List>
      </Section>
      {dialog?.kind === 'add' && <AddDialog onClose={close} />}
      {dialog?.kind === 'reset' && <ResetDialog person={dialog.person} onClose={close} />}
      {dialog?.kind === 'disable' && <DisableDialog person={dialog.person} onClose={close} />}
    </SitePage>
  )
}

export default function PeoplePage(): ReactNode {
  return (
    <SignedIn>
      {(user) =>
        user.administrator ? (
          <People user={user} />
        ) : (
          <Failure title="This page is for administrators" detail="A world’s members are on its Team page." />
        )
      }
    </SignedIn>
  )
}
