import { recall, remember } from '../data/preferences'
import type { Owner } from './kept-work'

const NAME = 'last person'

export const rememberPerson = (id: string): void => remember(NAME, { id })

/** Whoever was signed in here last, unless they signed out. Their session may have been ended for them. */
export const lastPerson = (): Owner | undefined =>
  recall<Owner>(NAME, (value) => typeof (value as Owner | null)?.id === 'string')
