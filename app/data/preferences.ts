/** Small things that this browser remembers. Where storage is off or full they are forgotten, and nothing else is the worse. */

const PREFIX = 'worldloom '
let stopped = false

export function recall<T>(name: string, valid: (value: unknown) => boolean): T | undefined {
  try {
    const value: unknown = JSON.parse(localStorage.getItem(PREFIX + name) ?? 'null')
    return valid(value) ? (value as T) : undefined
  } catch {
    return undefined
  }
}

export function remember(name: string, value: unknown): void {
  try {
    if (!stopped) localStorage.setItem(PREFIX + name, JSON.stringify(value ?? null))
  } catch {
    // As above.
  }
}

export function rememberedNames(): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : []))
  } catch {
    return []
  }
}

/** For a page that is leaving after a sign-out, and would write down where it was. */
export function stopRemembering(): void {
  stopped = true
}

export function forget(name: string): void {
  try {
    localStorage.removeItem(PREFIX + name)
  } catch {
    // As above.
  }
}
