const HIDDEN = '[hidden]'
const SECRET_NAME = /password|secret|token$|ticket|cookie|authorization|^pass$/i
const SECRET_SETTING = /^WORLDLOOM_.*(TOKEN|SECRET)$/
const MOST_DEPTH = 8

/** The first group of each is kept. */
const SECRETS = [
  /\b(wl[sp]?_|whsec_)[\w.+/=-]{16,}/g,
  /\b((?:Bearer|Basic) +)[\w.~+/=-]{16,}/g,
  /([?&](?:token|ticket|code|state|password)=)[^&\s"']+/g,
  /(\/(?:join|guest|reset|invitations|guest-links|password-resets)\/)[\w-]{32,}/g,
  /(:\/\/[^\s/:@]*:)[^\s/]+(?=@)/g,
  /(worldloom-[\w.-]+=)[^;\s"']+/g,
  // Postgres and Prisma quote the rows and arguments of a query that fails.
  /(Failing row contains |Key \([^)]*\)=)\(.*\)/g,
  /(\b\w*(?:password|secret|token)\w*"?: )"[^"]*"/gi,
]

/** Returns what takes the secrets out of a log entry: by their field's name, by their shape, and those of the settings. */
export function redactor(environment: Record<string, string | undefined>): (entry: unknown) => unknown {
  const settings = Object.entries(environment).flatMap(([name, value]) =>
    SECRET_SETTING.test(name) && value?.trim() ? [value.trim()] : [],
  )
  function fromText(text: string): string {
    for (const secret of settings) text = text.replaceAll(secret, HIDDEN)
    for (const shape of SECRETS) text = text.replace(shape, `$1${HIDDEN}`)
    return text
  }
  function redact(value: unknown, depth: number): unknown {
    if (typeof value === 'string') return fromText(value)
    if (typeof value !== 'object' || value === null) return value
    if (depth > MOST_DEPTH) return HIDDEN
    if (Array.isArray(value)) return value.map((item) => redact(item, depth + 1))
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, SECRET_NAME.test(name) ? HIDDEN : redact(item, depth + 1)]),
    )
  }
  return (entry) => redact(entry, 0)
}
