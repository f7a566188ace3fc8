const DAY = 86_400_000

export const clockTime = (time: string): string =>
  new Date(time).toLocaleTimeString('en-GB', { hour: '2-digit', minute: '2-digit' })

export function dayOf(time: string): string {
  const [date, now] = [new Date(time), new Date()]
  if (date.toDateString() === now.toDateString()) return 'Today'
  if (date.toDateString() === new Date(now.setHours(12) - DAY).toDateString()) return 'Yesterday'
  const year = date.getFullYear() === now.getFullYear() ? undefined : 'numeric'
  return date.toLocaleDateString('en-GB', { weekday: 'short', day: 'numeric', month: 'long', year })
}

export const dayAndTime = (time: string): string => `${dayOf(time)}, ${clockTime(time)}`
