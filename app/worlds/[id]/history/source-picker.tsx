import { useEffect, type ReactNode } from 'react'
import { useQuery } from '@/app/data/use-query'
import { ErrorNote } from '@/app/ui/form'
import type { CheckpointInfo } from '@/server/api/types'
import type { Editor } from '../editor/editor'
import { EmptyNote } from '../panels/rows'
import { draftIdOf, sourceOf } from './history-actions'
import { dayAndTime } from './times'

interface SourcePickerProps {
  editor: Editor
  value?: string
  onChange(ref: string): void
}

/** The draft's latest checkpoints, with the newest chosen at first. Older ones are restored from the History tab. */
export function SourcePicker({ editor, value, onChange }: SourcePickerProps): ReactNode {
  const path = `/worlds/${editor.session.info.world}/checkpoints?draft=${draftIdOf(editor)}&limit=200`
  const { data, error } = useQuery<CheckpointInfo[]>(path)
  useEffect(() => void (data?.[0] && onChange(sourceOf(data[0]).ref)), [data, onChange])
  if (error) return <ErrorNote>{error}</ErrorNote>
  if (data?.length === 0) return <EmptyNote>This draft has no checkpoints yet.</EmptyNote>
  return (
    <label className="grid gap-1.5 font-medium">
      Checkpoint
      <select className="control font-normal" value={value ?? ''} onChange={({ target }) => onChange(target.value)}>
        {data?.map(sourceOf).map(({ ref, label, takenAt }) => (
          <option key={ref} value={ref}>
            {label} · {dayAndTime(takenAt)}
          </option>
        ))}
      </select>
    </label>
  )
}
