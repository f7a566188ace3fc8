import { setTimeout as sleep } from 'node:timers/promises'
import { betterAuth } from 'better-auth/minimal'
import { genericOAuth } from 'better-auth/plugins/generic-oauth'
import type { OidcRefusal } from '../api/types'
import { HttpError } from '../http-error'
import { log } from '../log'
import type { OidcSettings } from '../settings'
import type { AuthOptions } from './auth-options'
import { hashSecret } from './secrets'
import type { WithCookies } from './sessions'

export const OIDC_CALLBACK = '/session/oidc/callback'
const PATIENCE_MS = 10_000

/** By better-auth's codes. Any other is a failure that only the log can explain. */
const REFUSALS: Record<string, OidcRefusal> = {
  access_denied: 'denied',
  signup_disabled: 'uninvited',
  account_not_linked: 'unconnected',
  account_already_linked_to_different_user: 'taken',
  email_not_found: 'unverified',
  email_not_verified: 'unverified',
  state_mismatch: 'expired',
  DISABLED: 'disabled',
}

export class OidcError extends Error {
  constructor(readonly refusal: OidcRefusal) {
    super(refusal)
  }
}

/** The studio only asks who someone is, so it keeps nothing that would let it, or a thief, call the provider. */
const withoutTokens = { before: async () => ({ data: { accessToken: null, refreshToken: null, idToken: null } }) }

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- better-auth's type cannot be written out
function createClient(shared: AuthOptions, settings: OidcSettings, providerId: string, invited: boolean) {
  const provider = genericOAuth({
    config: [
      {
        providerId,
        clientId: settings.clientId,
        clientSecret: settings.clientSecret,
        authentication: 'basic',
        discoveryUrl: `${settings.issuer}/.well-known/openid-configuration`,
        redirectURI: `${shared.baseURL}/api/v1${OIDC_CALLBACK}`,
        scopes: ['openid', 'email', 'profile'],
        requireIdTokenVerification: true,
        disableSignUp: !invited,
        mapProfileToUser: ({ name, email }) => ({
          name: (String(name ?? '').trim() || String(email)).replaceAll('\0', '').slice(0, 80),
          image: undefined,
        }),
      },
    ],
  })
  return betterAuth({
    ...shared,
    plugins: [provider],
    account: {
      storeStateStrategy: 'cookie',
      // An address proves nothing here: anyone with an invitation can make an account under anyone's.
      accountLinking: { disableImplicitLinking: true, allowDifferentEmails: true, trustedProviders: [providerId] },
    },
    user: {
      ...shared.user,
      validateUserInfo: ({ source }) =>
        source.action === 'create-user' && String(source.oauth?.profile?.email_verified) === 'false'
          ? { error: 'email_not_verified' }
          : undefined,
    },
    databaseHooks: { ...shared.databaseHooks, account: { create: withoutTokens, update: withoutTokens } },
    logger: { level: 'error', log: (_, reason, err) => log.warn({ reason, err }, 'An OpenID Connect sign-in failed') },
  })
}

type Client = ReturnType<typeof createClient>

/** Signs people in through a provider. It is apart from `Sessions`, so that one that is down holds up no password. */
export class Oidc {
  readonly label: string
  /** Another issuer could give the same subject to someone else. */
  private readonly providerId: string
  /** By whether it may make an account. */
  private readonly clients = new Map<boolean, Client>()

  constructor(
    private readonly shared: AuthOptions,
    private readonly settings: OidcSettings,
  ) {
    this.label = settings.label
    this.providerId = `oidc-${hashSecret(settings.issuer).slice(0, 16)}`
  }

  /** Resolves with the provider's page. With a session's headers, whoever signs in there is connected to that account. */
  async begin(connectTo?: Headers): Promise<WithCookies<string>> {
    const body = { provider: this.providerId, callbackURL: '/', errorCallbackURL: '/', disableRedirect: true }
    const { headers, response } = await this.ask(false, async ({ api }) =>
      connectTo
        ? api.linkSocialAccount({ body, headers: connectTo, returnHeaders: true })
        : api.signInSocial({ body, returnHeaders: true }),
    )
    return { value: response.url!, cookies: headers.getSetCookie() }
  }

  /** Takes the request that the provider sent the browser back with. Resolves with cookies, or throws an `OidcError`. */
  async finish(headers: Headers, query: Record<string, string>, invited: boolean): Promise<string[]> {
    const answer = await this.ask(invited, ({ api }) =>
      api.callbackOAuth({ method: 'GET', params: { id: this.providerId }, query, headers, asResponse: true }),
    )
    const code = new URL(answer.headers.get('location') ?? '?error', this.shared.baseURL).searchParams.get('error')
    if (code === null) return answer.headers.getSetCookie()
    if (Object.hasOwn(REFUSALS, code)) throw new OidcError(REFUSALS[code])
    log.warn({ reason: code.slice(0, 100) }, 'An OpenID Connect sign-in failed')
    throw new OidcError('failed')
  }

  private async ask<T>(invited: boolean, call: (client: Client) => Promise<T>): Promise<T> {
    const client = this.clients.get(invited) ?? createClient(this.shared, this.settings, this.providerId, invited)
    this.clients.set(invited, client)
    const tooLate = sleep(PATIENCE_MS, undefined, { ref: false }).then(() => Promise.reject(new Error('No answer.')))
    try {
      return await Promise.race([call(client), tooLate])
    } catch (error) {
      this.clients.delete(invited)
      log.warn({ err: error, issuer: this.settings.issuer }, 'The OpenID Connect provider cannot be used')
      throw new HttpError(502, `The studio cannot reach ${this.label}. Try again, or tell an administrator.`)
    }
  }
}
