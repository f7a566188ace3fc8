import type { ReactNode } from 'react'
import { studio } from '@/app/data/studio'
import { useQuery } from '@/app/data/use-query'
import { Button } from '@/app/ui/button'
import { Dialog, DialogButtons } from '@/app/ui/dialog'
import { Form } from '@/app/ui/form'
import { toast } from '@/app/ui/toasts'
import type { ChannelStatus, ReleaseInfo } from '@/server/api/types'
import { dayAndTime } from '../history/times'
import { askLink } from '../reviews/review-api'
import { channelPath } from './channels'
import { DestinationFields, destinationOf } from './destination-fields'

interface PromoteProps {
  worldId: string
  version: number
  channels: ChannelStatus[]
  onClose(): void
}

export function PromoteDialog({ worldId, version, channels, onClose }: PromoteProps): ReactNode {
  const { data: release } = useQuery<ReleaseInfo>(`/worlds/${worldId}/releases/${version}`)
  async function promote(values: Record<string, string>): Promise<void> {
    const { channel = '', at, canary } = destinationOf(values)
    if (!channel) throw new Error('Name a channel.')
    if (at) await studio.request('POST', `/worlds/${worldId}/schedules`, { channel, version, at, canary })
    else await studio.request('PUT', channelPath(worldId, channel), { version, canary })
    toast(at ? `Release ${version} goes on ${channel}: ${dayAndTime(at)}.` : `Release ${version} is on ${channel}.`)
    onClose()
  }
  return (
    <Dialog
      title={`Promote release ${version}`}
      description="The same build goes on a channel. Its players follow without being disconnected."
      onClose={onClose}
    >
      <Form onSubmit={promote}>
        {({ busy, error }) => (
          <>
            <DestinationFields
              channels={channels}
              first={channels.find((channel) => channel.version !== version)?.name ?? ''}
              approvals={release?.approvals.length}
              askAt={release?.checkpoint ? askLink(worldId, release.checkpoint) : undefined}
            />
            {error}
            <DialogButtons onCancel={onClose}>
              <Button type="submit" look="primary" busy={busy}>
                Promote
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}
