import type { BlockList } from 'node:net'
import { resolve } from 'node:path'
import { z } from 'zod'
import { messageOf, OperatorError } from './operator-error'
import { networksOf } from './webhooks/addresses'

const portMessage = 'must be a whole number from 0 to 65535'
const delayMessage = 'must be a number of seconds from 0 to 300'

const networksField = z.string().transform((list, context) => {
  try {
    return networksOf(list.split(/[\s,]+/).filter(Boolean))
  } catch (error) {
    context.addIssue(`must be a list such as 10.0.0.0/8,127.0.0.1: ${messageOf(error)}`)
    return z.NEVER
  }
})

const environmentSchema = z.object({
  PORT: z.coerce.number(portMessage).int(portMessage).min(0, portMessage).max(65535, portMessage).default(3000),
  HOST: z.string().default('127.0.0.1'),
  WORLDLOOM_DATA: z.string().default('.worldloom'),
  WORLDLOOM_PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: 'must be an address such as https://studio.example.com' })
    .optional(),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must start with postgres://')
    .optional(),
  REDIS_URL: z
    .url({ protocol: /^rediss?$/, hostname: /./, error: 'must be an address such as redis://redis.example.com:6379' })
    .optional(),
  WORLDLOOM_NODE_URL: z
    .url({ protocol: /^http$/, error: 'must be an address such as http://10.0.0.5:3000' })
    .optional(),
  WORLDLOOM_STOP_DELAY: z.coerce.number(delayMessage).min(0, delayMessage).max(300, delayMessage).default(0),
  WORLDLOOM_LOG_LEVEL: z.enum(['error', 'warn', 'info', 'debug'], 'must be error, warn, info or debug').default('info'),
  WORLDLOOM_POSTGRES: z.string().optional(),
  WORLDLOOM_ADMIN_TOKEN: z.string().min(32, 'must be 32 characters or more').optional(),
  WORLDLOOM_SAMPLE: z.enum(['on', 'off'], 'must be on or off').default('on'),
  WORLDLOOM_WEBHOOK_NETWORKS: networksField.prefault(''),
  WORLDLOOM_TRUSTED_PROXIES: networksField.prefault('127.0.0.0/8,::1'),
  WORLDLOOM_OIDC_ISSUER: z
    .url({ protocol: /^https?$/, error: 'must be an address such as https://login.example.com' })
    .regex(/^(https:|http:\/\/(localhost|127\.0\.0\.1|\[::1\])([:/]|$))/, 'must start with https://')
    .optional(),
  WORLDLOOM_OIDC_CLIENT_ID: z.string().optional(),
  WORLDLOOM_OIDC_CLIENT_SECRET: z.string().optional(),
  WORLDLOOM_OIDC_LABEL: z.string().default('single sign-on'),
  WORLDLOOM_METRICS_TOKEN: z.string().min(16, 'must be 16 characters or more').optional(),
})

export interface OidcSettings {
  issuer: string
  clientId: string
  clientSecret: string
  /** What pages call the provider. */
  label: string
}

export interface Settings {
  port: number
  host: string
  dataFolder: string
  publicUrl?: string
  databaseUrl?: string
  redisUrl?: string
  /** Where the other nodes reach this one. */
  nodeUrl?: string
  /** For how long a node that is stopping is unready and still serves. */
  stopDelayMs: number
  logLevel: string
  /** The folder of the programs that run the embedded Postgres. */
  postgresPrograms?: string
  adminToken?: string
  startsWithSample: boolean
  webhookNetworks: BlockList
  trustedProxies: BlockList
  oidc?: OidcSettings
  metricsToken?: string
}

/** A setting that is empty counts as not set. */
export function readSettings(environment: Record<string, string | undefined>): Settings {
  const given = Object.entries(environment).flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : []))
  const { data, error } = environmentSchema.safeParse(Object.fromEntries(given))
  if (error) throw new OperatorError(`${String(error.issues[0].path[0])} ${error.issues[0].message}.`)
  return {
    port: data.PORT,
    host: data.HOST,
    dataFolder: resolve(data.WORLDLOOM_DATA),
    publicUrl: data.WORLDLOOM_PUBLIC_URL && new URL(data.WORLDLOOM_PUBLIC_URL).origin,
    databaseUrl: data.DATABASE_URL,
    redisUrl: data.REDIS_URL,
    nodeUrl: data.WORLDLOOM_NODE_URL && new URL(data.WORLDLOOM_NODE_URL).origin,
    stopDelayMs: data.WORLDLOOM_STOP_DELAY * 1000,
    logLevel: data.WORLDLOOM_LOG_LEVEL,
    postgresPrograms: data.WORLDLOOM_POSTGRES && resolve(data.WORLDLOOM_POSTGRES),
    adminToken: data.WORLDLOOM_ADMIN_TOKEN,
    startsWithSample: data.WORLDLOOM_SAMPLE === 'on',
    webhookNetworks: data.WORLDLOOM_WEBHOOK_NETWORKS,
    trustedProxies: data.WORLDLOOM_TRUSTED_PROXIES,
    oidc: oidcIn(data),
    metricsToken: data.WORLDLOOM_METRICS_TOKEN,
  }
}

function oidcIn(data: z.infer<typeof environmentSchema>): OidcSettings | undefined {
  const { WORLDLOOM_OIDC_ISSUER: issuer, WORLDLOOM_OIDC_CLIENT_ID: clientId } = data
  const { WORLDLOOM_OIDC_CLIENT_SECRET: clientSecret, WORLDLOOM_OIDC_LABEL: label } = data
  if (issuer && clientId && clientSecret) return { issuer: issuer.replace(/\/+$/, ''), clientId, clientSecret, label }
  if (issuer || clientId || clientSecret)
    throw new OperatorError(
      'Set all of WORLDLOOM_OIDC_ISSUER, WORLDLOOM_OIDC_CLIENT_ID and WORLDLOOM_OIDC_CLIENT_SECRET, or none.',
    )
}
