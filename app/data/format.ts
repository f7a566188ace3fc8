import type { Role } from '@/engine/world/roles'

const UNITS = [['year', 365 * 86_400], ['month', 30 * 86_400], ['day', 86_400], ['hour', 3600], ['minute', 60]] as const // prettier-ignore

export function relativeTime(time: string | number): string {
  const seconds = (new Date(time).getTime() - Date.now()) / 1000
  const found = UNITS.find(([, length]) => Math.abs(seconds) >= length)
  return found ? new Intl.RelativeTimeFormat('en').format(Math.round(seconds / found[1]), found[0]) : 'just now'
}

export const formatNumber = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 2 })
export const counted = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`
export const formatBytes = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} KB` : `${(bytes / 1e6).toFixed(1)} MB`
export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1)

export const ROLE_RIGHTS: Record<Role, string> = {
  reviewer: 'can look around and play',
  author: 'can edit the draft',
  publisher: 'can edit and publish',
  owner: 'can edit, publish and manage the team',
}
