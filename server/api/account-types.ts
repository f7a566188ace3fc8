export interface UserInfo {
  id: string
  name: string
  email: string
  administrator: boolean
}

export interface SessionInfo {
  user: UserInfo | null
  /** Whether the first administrator has been made. */
  setUp: boolean
  /** What the studio's OpenID Connect provider is called, if it has one. */
  oidc: string | null
}

/** What an administrator sees of someone. */
export interface AccountInfo extends UserInfo {
  disabled: boolean
  /** Whether they have one. */
  password: boolean
  /** Whether they are connected to the provider. */
  oidc: boolean
  /** How many they are a member of. */
  worlds: number
  /** How many of those that they made still work. */
  tokens: number
}

/** Sets a password, once. */
export interface ResetLink {
  url: string
  expiresAt: string
}

/** Why someone came back from the provider without being let in. */
export type OidcRefusal =
  'denied' | 'uninvited' | 'unconnected' | 'taken' | 'unverified' | 'expired' | 'disabled' | 'failed'
