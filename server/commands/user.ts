import type { z } from 'zod'
import { Studio } from '../../engine/client/studio'
import { describeIssues } from '../../engine/world/content'
import { resetPassword } from '../accounts/password-resets'
import { addUser, listUsers, type NewUser } from '../accounts/users'
import { newUserSchema } from '../api/fields'
import type { AccountInfo, ResetLink } from '../api/types'
import { openDatabase } from '../database/database'
import { reachDatabase } from '../database/reach-database'
import { localUrl } from '../listen'
import { messageOf, OperatorError } from '../operator-error'
import { readSettings } from '../settings'

export interface UserFlags {
  url?: string
  token?: string
  json?: boolean
}

interface Accounts {
  list(): Promise<AccountInfo[]>
  add(user: NewUser): Promise<ResetLink & { id: string }>
  reset(id: string): Promise<ResetLink>
}

function throughStudio({ url = '', token = '' }: UserFlags): Accounts {
  if (!/^https?:\/\/./.test(url) || !/^[!-~]+$/.test(token))
    throw new Error('Give a studio’s address and its WORLDLOOM_ADMIN_TOKEN, or no --url on the studio’s machine.')
  const studio = new Studio(url, token)
  return {
    list: () => studio.json('GET', '/users'),
    add: (user) => studio.json('POST', '/users', user),
    reset: (id) => studio.json('POST', `/users/${id}/password-resets`),
  }
}

/** It takes no account or token, and no running studio, so it works when everyone is locked out. */
async function inDatabase<T>(work: (accounts: Accounts) => Promise<T>): Promise<T> {
  const settings = readSettings(process.env)
  const studioUrl = settings.publicUrl ?? localUrl(settings.host, settings.port)
  const postgres = await reachDatabase(settings)
  const db = openDatabase(postgres.url, 1)
  try {
    const reset: Accounts['reset'] = (id) => resetPassword(db, id, studioUrl)
    const add: Accounts['add'] = (user) => addUser(db, user).then(async (id) => ({ id, ...(await reset(id)) }))
    return await work({ list: () => listUsers(db), add, reset })
  } finally {
    await db.$disconnect()
    await postgres.stop()
  }
}

async function userCommand(flags: UserFlags, work: (accounts: Accounts) => Promise<[object, string]>): Promise<void> {
  try {
    const [result, words] = await (flags.url ? work(throughStudio(flags)) : inDatabase(work))
    console.log(flags.json ? JSON.stringify(result) : words)
  } catch (error) {
    throw new OperatorError(messageOf(error))
  }
}

const linkFor = (email: string, { url }: ResetLink): string =>
  `${email} can choose a password with this link, once, within three days:\n\n  ${url}`

export function list(flags: UserFlags): Promise<void> {
  return userCommand(flags, async (accounts) => {
    const users = await accounts.list()
    const width = users.reduce((most, { email }) => Math.max(most, email.length), 0)
    const lines = users.map(({ email, name, administrator, disabled }) => {
      const notes = [administrator && 'administrator', disabled && 'disabled'].filter(Boolean).join(', ')
      // What someone calls themselves must not reach a terminal as its commands.
      return `${email.padEnd(width)}  ${name}${notes && ` (${notes})`}`.replace(/\p{Cc}/gu, ' ')
    })
    return [users, lines.join('\n') || 'There are no accounts yet.']
  })
}

export function add(email: string, flags: UserFlags & Partial<z.input<typeof newUserSchema>>): Promise<void> {
  const { data: user, error } = newUserSchema.safeParse({ ...flags, email, name: flags.name ?? email.split('@')[0] })
  if (error) throw new OperatorError(`${describeIssues(error)}.`)
  return userCommand(flags, async (accounts) => {
    const link = await accounts.add(user)
    return [link, linkFor(user.email, link)]
  })
}

export function reset(email: string, flags: UserFlags): Promise<void> {
  return userCommand(flags, async (accounts) => {
    const user = (await accounts.list()).find((each) => each.email === email.trim().toLowerCase())
    if (!user) throw new Error(`No account has the address ${email}. \`worldloom user list\` shows them all.`)
    const link = await accounts.reset(user.id)
    return [link, linkFor(user.email, link)]
  })
}
