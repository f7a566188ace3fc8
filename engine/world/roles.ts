/** Each has the rights of those before it. */
export const ROLES = ['reviewer', 'author', 'publisher', 'owner'] as const
export type Role = (typeof ROLES)[number]

export const hasRole = (held: Role, needed: Role): boolean => ROLES.indexOf(held) >= ROLES.indexOf(needed)
