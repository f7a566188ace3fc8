import { DEFAULT_SETTINGS, SETTINGS_ID } from '../world/settings'
import { withFields } from './collection'
import type { Draft } from './draft'
import type { Fields, ObjectChange } from './edit'

/** A world has no settings object until one setting differs. Null unsets a field. */
export function changeSettings(draft: Draft, fields: Fields): ObjectChange {
  const key = { collection: 'settings', id: SETTINGS_ID } as const
  return draft.valueOf(key)
    ? { op: 'set', ...key, fields }
    : { op: 'put', ...key, value: withFields(DEFAULT_SETTINGS, fields) }
}
