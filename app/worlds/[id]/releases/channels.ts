import type { ChannelStatus } from '@/server/api/types'
import { useReleaseNews } from './use-release-news'

const USUAL = ['live', 'staging']

const unused = (name: string): ChannelStatus => ({
  name,
  version: null,
  previous: null,
  approvals: 0,
  public: false,
  trying: false,
  schedules: [],
})

/** `live` and `staging` come first, whether or not they have been used. */
export function useChannels(worldId: string): {
  channels: ChannelStatus[]
  loaded: boolean
  error?: string
  refresh(): void
} {
  const { data, error, refresh } = useReleaseNews<ChannelStatus[]>(worldId, '/channels')
  const used = data ?? []
  const usual = USUAL.map((name) => used.find((each) => each.name === name) ?? unused(name))
  return { channels: [...usual, ...used.filter(({ name }) => !USUAL.includes(name))], loaded: !!data, error, refresh }
}

export const channelPath = (worldId: string, name: string): string =>
  `/worlds/${worldId}/channels/${encodeURIComponent(name)}`
export const playPath = (worldId: string, name: string): string => `/play/${worldId}/${name}`
