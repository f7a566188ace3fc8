import type { Socket } from 'node:net'
import pg from 'pg'
import { log } from '../log'

/** A query that has had no answer for this long is asked after, and again each time that this has passed. */
const SILENCE_MS = 3000
/** If Postgres cannot be asked, or does not know the session, this many silences in a row end the connection. */
const MOST_UNEXPLAINED = 5

/**
 * Postgres frees the locks of a machine that has died without closing its connections in half a minute, not two hours.
 * And a commit is on disk when it is answered, whatever the server's own setting, since “saved” promises that.
 */
const SET_UP_SESSION = `
  SELECT pg_backend_pid() AS pid,
    set_config('tcp_keepalives_idle', '15', false), set_config('tcp_keepalives_interval', '5', false),
    set_config('tcp_keepalives_count', '3', false), set_config('tcp_user_timeout', '30000', false),
    CASE current_setting('synchronous_commit') WHEN 'off' THEN set_config('synchronous_commit', 'on', false) END`

const WAITS_FOR_CLIENT = `
  SELECT coalesce(wait_event_type = 'Client' AND state_change < now() - interval '1 second', false) AS waits
  FROM pg_stat_activity WHERE pid = $1`

/** What `pg` keeps on a client and leaves out of its types. */
type Client = pg.ClientBase & { readyForQuery: boolean; connection: { stream: Socket } }

/** For every pool: Prisma's, and pg-boss's. */
export function poolOptions(url: string, connections: number): pg.PoolConfig {
  return {
    connectionString: url,
    max: connections,
    connectionTimeoutMillis: 10_000,
    // Signing in to Postgres takes the thread several milliseconds, and every bake brings a rush of requests.
    idleTimeoutMillis: 60_000,
    async onConnect(client) {
      let pid: number | undefined = undefined
      // The pool listens only once this is over.
      client.on('error', () => undefined)
      watchForStalls(client as Client, url, () => pid)
      pid = (await client.query<{ pid: number }>(SET_UP_SESSION)).rows[0].pid
    },
  }
}

/**
 * A time limit cannot tell a connection that has gone dead from a query that waits for a lock, so Postgres is asked on
 * another connection. If both ends are waiting for each other, the session is ended, which also frees its locks.
 */
function watchForStalls(client: Client, url: string, pid: () => number | undefined): void {
  const socket = client.connection.stream
  let unexplained = 0
  async function look(): Promise<void> {
    const heard = socket.bytesRead
    const stillWaiting = (): boolean => !socket.destroyed && !client.readyForQuery && socket.bytesRead === heard
    if (!stillWaiting()) return
    const verdict = await askAfter(url, pid(), stillWaiting).catch(() => 'unknown')
    if (!stillWaiting()) return
    unexplained = verdict === 'unknown' ? unexplained + 1 : 0
    if (verdict !== 'stalled' && unexplained < MOST_UNEXPLAINED) return void socket.setTimeout(SILENCE_MS)
    log.warn('A connection to the database stalled, and was closed')
    socket.destroy(new Error('The database has stopped answering.'))
  }
  socket.on('data', () => (unexplained = 0))
  socket.on('timeout', () => void look())
  socket.setTimeout(SILENCE_MS)
}

async function askAfter(
  url: string,
  pid: number | undefined,
  stillWaiting: () => boolean,
): Promise<'working' | 'stalled' | 'unknown'> {
  const probe = new pg.Client({ connectionString: url, connectionTimeoutMillis: SILENCE_MS, query_timeout: SILENCE_MS })
  probe.on('error', () => undefined)
  try {
    await probe.connect()
    const [session] = (await probe.query<{ waits: boolean }>(WAITS_FOR_CLIENT, [pid])).rows
    if (!session) return 'unknown'
    if (!session.waits || !stillWaiting()) return 'working'
    await probe.query('SELECT pg_terminate_backend($1)', [pid])
    return 'stalled'
  } finally {
    void probe.end()
  }
}
