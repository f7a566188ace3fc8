import { randomUUID } from 'node:crypto'
import { Redis } from 'ioredis'
import { Signal } from '../../engine/world/signal'
import type { Database } from '../database/database'
import { log } from '../log'
import { messageOf, OperatorError } from '../operator-error'
import type { Bus, BusListener } from './bus'

const PING_EVERY_MS = 5000
const PATIENCE_MS = 5000
/** Messages past this, while Redis is slow, are dropped. */
const MAX_UNSENT_BYTES = 32 * 2 ** 20

/** Alike for all nodes of one database, and different for any other, even one restored from its backup. */
async function identityOf(db: Database): Promise<string> {
  const [{ identity }] = await db.$queryRaw<{ identity: string }[]>`
    SELECT left(md5(system_identifier || '/' || oid), 16) AS identity
    FROM pg_control_system(), pg_database WHERE datname = current_database()`
  return identity
}

function connect(url: string): Redis {
  try {
    return new Redis(url, {
      // Nothing waits for Redis to come back: listeners catch up from Postgres.
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      autoResubscribe: false,
      connectTimeout: PATIENCE_MS,
      socketTimeout: PATIENCE_MS,
      retryStrategy: (tries) => Math.min(1000, tries * 100),
    })
  } catch {
    // Its own error would quote the password.
    throw new OperatorError('REDIS_URL cannot be read. Percent-encode any special characters in its password.')
  }
}

/** Redis's publish and subscribe. A message is its sender's id and then the payload. */
export class RedisBus implements Bus {
  readonly nodeId = randomUUID()
  readonly resumed = new Signal()
  state: 'up' | 'down' = 'down'
  private readonly sender = Buffer.from(this.nodeId)
  private readonly listeners = new Map<string, Set<BusListener>>()
  private readonly publisher: Redis
  private readonly subscriber: Redis
  private readonly pinging: NodeJS.Timeout
  private unsentBytes = 0
  /** One line for each outage, however many times it tries. */
  private warned = false
  private firstTryEnded?: () => void

  private constructor(
    url: string,
    private readonly prefix: string,
  ) {
    const connections = ([this.publisher, this.subscriber] = [connect(url), connect(url)])
    for (const connection of connections) {
      connection.on('ready', () => void this.resume().catch((error: unknown) => this.retry(error)))
      connection.on('error', (error) => this.goDown(messageOf(error)))
      connection.on('close', () => this.goDown('The connection was closed.'))
    }
    this.subscriber.on('messageBuffer', (channel, message) => this.deliver(channel.toString(), message))
    // A connection that has died in silence is only noticed when it is asked something.
    const ping = (): void => connections.forEach((connection) => void connection.ping().catch(() => undefined))
    this.pinging = setInterval(ping, PING_EVERY_MS).unref()
  }

  /** Resolves after the first try to connect, whatever came of it. */
  static async open(url: string, db: Database): Promise<RedisBus> {
    const bus = new RedisBus(url, `worldloom:${await identityOf(db)}:`)
    await new Promise<void>((resolve) => {
      bus.firstTryEnded = resolve
      setTimeout(resolve, PATIENCE_MS).unref()
    })
    return bus
  }

  publish(topic: string, message: Uint8Array): void {
    void this.publishCounted(topic, message)
  }

  async publishCounted(topic: string, message: Uint8Array): Promise<number> {
    if (this.publisher.status !== 'ready' || this.unsentBytes > MAX_UNSENT_BYTES) return 0
    const [channel, bytes] = [this.prefix + topic, Buffer.concat([this.sender, message])]
    const own = this.state === 'up' && this.listeners.has(channel) ? 1 : 0
    this.unsentBytes += bytes.length
    const listening = await this.publisher.publish(channel, bytes).catch(() => 0)
    this.unsentBytes -= bytes.length
    return Math.max(0, listening - own)
  }

  subscribe(topic: string, listener: BusListener): () => void {
    const channel = this.prefix + topic
    const listeners = this.listeners.get(channel) ?? new Set()
    // If it fails, `resume` subscribes.
    if (listeners.size === 0) this.subscriber.subscribe(channel).catch(() => undefined)
    this.listeners.set(channel, listeners.add(listener))
    return () => {
      if (!listeners.delete(listener) || listeners.size > 0) return
      this.listeners.delete(channel)
      this.subscriber.unsubscribe(channel).catch(() => undefined)
    }
  }

  async close(): Promise<void> {
    this.warned = true
    clearInterval(this.pinging)
    this.subscriber.disconnect()
    // Ending the socket still sends what has been published.
    this.publisher.disconnect()
  }

  private deliver(channel: string, bytes: Buffer): void {
    const fromNode = bytes.toString('latin1', 0, this.sender.length)
    if (fromNode === this.nodeId) return
    // A copy: listeners may keep it, and this is a view into the socket's buffer.
    const message = new Uint8Array(bytes.subarray(this.sender.length))
    for (const listener of [...(this.listeners.get(channel) ?? [])])
      try {
        listener(message, fromNode)
      } catch (error) {
        log.warn({ err: error, channel }, 'A message from another node could not be used')
      }
  }

  private async resume(): Promise<void> {
    if (this.publisher.status !== 'ready' || this.subscriber.status !== 'ready') return
    // The prefix alone carries nothing: it finds out at once if this user may not subscribe.
    await this.subscriber.subscribe(this.prefix, ...this.listeners.keys())
    if (this.warned) log.info('Redis is back')
    this.state = 'up'
    this.warned = false
    this.firstTryEnded?.()
    this.resumed.emit()
  }

  private retry(error: unknown): void {
    this.goDown(messageOf(error))
    if (this.subscriber.status === 'ready') this.subscriber.disconnect(true)
  }

  /** It takes no error object, since ioredis puts the password in that of a failed sign-in. */
  private goDown(reason: string): void {
    if (!this.warned) log.warn({ reason }, 'Redis is out of reach. Until it is back, nodes follow each other slowly')
    this.state = 'down'
    this.warned = true
    this.firstTryEnded?.()
  }
}
