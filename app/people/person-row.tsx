import { Ellipsis } from 'lucide-react'
import type { ReactNode } from 'react'
import type { AccountInfo } from '@/server/api/types'
import { counted } from '../data/format'
import { Avatar } from '../ui/avatar'
import { Badge } from '../ui/badge'
import { IconButton } from '../ui/button'
import { Menu, MenuItem, MenuSeparator } from '../ui/menu'
import { send, Titled } from '../worlds/[id]/settings/list'

export interface PersonDialog {
  kind: 'reset' | 'disable'
  person: AccountInfo
}

interface PersonRowProps {
  person: AccountInfo
  me: boolean
  onOpen(dialog: PersonDialog): void
  onChange(): void
}

export function PersonRow({ person, me, onOpen, onChange }: PersonRowProps): ReactNode {
  const { id, name, email, administrator, disabled, password, oidc, worlds } = person
  const change = (body: object): void => send('PATCH', `/users/${id}`, body, onChange)
  return (
    <li>
      <div className={`flex min-w-0 flex-1 items-center gap-3 ${disabled ? 'grayscale' : ''}`}>
        <Avatar id={id} name={name} />
        <Titled
          title={me ? `${name} (you)` : name}
          detail={worlds > 0 ? `${email} · in ${counted(worlds, 'world')}` : email}
        />
      </div>
      {oidc && <Badge>Single sign-on</Badge>}
      {!password && !oidc && <Badge>No password yet</Badge>}
      {administrator && <Badge>Administrator</Badge>}
      {disabled && <Badge>Disabled</Badge>}
      {/* Only another administrator can take your rights away, so nobody shuts themselves out. */}
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label={`Manage ${name}`} disabled={me} />}>
        <MenuItem
          label="Administrator"
          checked={administrator}
          onSelect={() => change({ administrator: !administrator })}
        />
        <MenuSeparator />
        <MenuItem label="Reset password…" disabled={disabled} onSelect={() => onOpen({ kind: 'reset', person })} />
        {disabled ? (
          <MenuItem label="Enable account" onSelect={() => change({ disabled: false })} />
        ) : (
          <MenuItem label="Disable account…" onSelect={() => onOpen({ kind: 'disable', person })} />
        )}
      </Menu>
    </li>
  )
}
