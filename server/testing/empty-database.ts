import pg from 'pg'
import { inject } from 'vitest'
import { randomId } from '../../engine/world/ids'

export async function query<Row extends object>(url: string, text: string, values?: unknown[]): Promise<Row[]> {
  const client = new pg.Client(url)
  await client.connect()
  return (await client.query(text, values).finally(() => client.end())).rows
}

/** On the shared studio's Postgres. Its user owns it and has no other right, as on a hosted service. */
export async function emptyDatabase(): Promise<string> {
  const url = new URL(inject('studio').databaseUrl)
  const [name, password] = [`test_${randomId()}`, randomId()]
  await query(url.href, `CREATE ROLE ${name} LOGIN PASSWORD '${password}'`)
  await query(url.href, `CREATE DATABASE ${name} OWNER ${name}`)
  return Object.assign(url, { username: name, password, pathname: name }).href
}
