/** Small things that this browser remembers. Where storage is off or full they are forgotten, and nothing else is the worse. */

export function recall<T>(name: string, valid: (value: unknown) => boolean): T | undefined {
  try {
    const value: unknown = JSON.parse(localStorage.getItem(`worldloom ${name}`) ?? 'null')
    return valid(value) ? (value as T) : undefined
  } catch {
    return undefined
  }
}

export function remember(name: string, value: unknown): void {
  try {
    localStorage.setItem(`worldloom ${name}`, JSON.stringify(value ?? null))
  } catch {
    // As above.
  }
}

export function forget(name: string): void {
  try {
    localStorage.removeItem(`worldloom ${name}`)
  } catch {
    // As above.
  }
}
