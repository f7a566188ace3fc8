import { generateKeyPairSync } from 'node:crypto'
import { createServer } from 'node:http'
import Provider from 'oidc-provider'
import { randomId } from '../../engine/world/ids'
import { listen } from '../listen'

export interface Identity {
  sub: string
  email: string
  [claim: string]: unknown
}

export const newIdentity = (claims?: object): Identity => ({
  sub: randomId(),
  name: 'Ada',
  email: `${randomId()}@example.com`,
  email_verified: true,
  ...claims,
})

export interface TestProvider {
  /** A studio's settings for it. Until `serve` is called, it answers everything with 503. */
  env: Record<string, string>
  /** Who the next visitor turns out to be. With nobody, they are refused. */
  visitor?: Identity
  serve(studioUrl: string): void
  close(): void
}

/** A certified OpenID Connect provider, on loopback, which asks its visitors nothing. */
export async function startProvider(): Promise<TestProvider> {
  const server = createServer((_, response) => response.writeHead(503).end())
  const issuer = `http://127.0.0.1:${await listen(server, 0, '127.0.0.1')}`
  const client = { client_id: 'worldloom', client_secret: randomId(32) }
  const known = new Map<string, Identity>()

  function serve(studioUrl: string): void {
    const provider = new Provider(issuer, {
      clients: [{ ...client, redirect_uris: [`${studioUrl}/api/v1/session/oidc/callback`] }],
      jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
      cookies: { keys: [randomId()], long: { sameSite: 'lax' } },
      claims: { email: ['email', 'email_verified'], profile: ['name', 'administrator'] },
      features: { devInteractions: { enabled: false } },
      ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
      findAccount: (_, accountId) => ({ accountId, claims: () => known.get(accountId)! }),
    })
    const answer = provider.callback()
    server.removeAllListeners('request').on('request', async (request, response) => {
      if (!request.url!.startsWith('/interaction/')) return answer(request, response)
      const { visitor } = test
      if (!visitor) return provider.interactionFinished(request, response, { error: 'access_denied' })
      known.set(visitor.sub, visitor)
      const grant = new provider.Grant({ accountId: visitor.sub, clientId: client.client_id })
      grant.addOIDCScope('openid email profile')
      const result = { login: { accountId: visitor.sub }, consent: { grantId: await grant.save() } }
      await provider.interactionFinished(request, response, result)
    })
  }

  const env = {
    WORLDLOOM_OIDC_ISSUER: issuer,
    WORLDLOOM_OIDC_CLIENT_ID: client.client_id,
    WORLDLOOM_OIDC_CLIENT_SECRET: client.client_secret,
    WORLDLOOM_OIDC_LABEL: 'Example ID',
  }
  const test: TestProvider = { env, serve, close: () => server.close().closeAllConnections() }
  return test
}
