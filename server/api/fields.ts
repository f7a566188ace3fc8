import { z } from 'zod'
import { ROLES } from '../../engine/world/roles'

/** Postgres cannot store a NUL. */
export const textField = (max: number): z.ZodString =>
  z
    .string()
    .trim()
    .max(max, `may be ${max} characters at most`)
    .regex(/^[^\0]*$/, 'may not hold a NUL character')

export const nameField = textField(80).min(1, 'may not be empty')
export const roleField = z.enum(ROLES)
export const emailField = z.string().trim().max(254).pipe(z.email('is not an email address'))
export const passwordField = z.string().max(128)
export const newPasswordField = z
  .string()
  .min(8, 'needs 8 characters or more')
  .max(128, 'may be 128 characters at most')
export const newUserSchema = z.object({ email: emailField, name: nameField, administrator: z.boolean().default(false) })
export const channelField = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,39}$/, 'takes up to 40 letters, digits, dots, dashes and underscores')
export const versionField = z
  .int()
  .min(1)
  .max(2 ** 31 - 1)
