import { useCallback, type ReactNode } from 'react'
import { Thumbnail } from '@/app/stage/thumbnail'
import type { EntryKey } from '@/engine/draft/catalog-entries'
import type { RenderJob } from '@/engine/render/job'
import type { PortraitOptions } from '@/engine/view/portrait'
import type { Editor } from '../editor/editor'
import { JobPicture } from '../imports/job-picture'
import { Turntable } from '../imports/turntable'
import { entryJob, modelJob } from './entry-jobs'
import { SECTIONS } from './sections'

const SMALL = { width: 96, height: 96 }

type EntryProps = EntryKey & { editor: Editor }

/** Another function whenever the entry may look different. */
function useEntryJob({ editor, collection, id }: EntryProps): (options?: PortraitOptions) => RenderJob {
  const { draft } = editor.workbench
  const value = draft.valueOf({ collection, id })
  const revision = editor.view.shapes.revision + (collection === 'prefabs' ? draft.revisions.sceneryKinds : 0)
  return useCallback(
    (options = SMALL) => entryJob(editor, { collection, id }, options),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the job reads the value and the shapes from the editor
    [editor, collection, id, value, revision],
  )
}

/** Fills the width that it is given. Each entry has its own canvas, or the last one's picture would stay until this one's is drawn. */
export function EntryPicture(props: EntryProps): ReactNode {
  const { editor, collection, id } = props
  const job = useEntryJob(props)
  const background = collection === 'grounds' ? editor.workbench.draft.content.grounds.get(id)?.colour : undefined
  if (collection === 'grounds' || collection === 'prefabs')
    return (
      <JobPicture
        key={id}
        editor={editor}
        {...SMALL}
        job={job}
        aria-hidden
        style={{ background }}
        className="w-full rounded-md"
      />
    )
  if (collection === 'skills' || collection === 'dialogues') {
    const Icon = SECTIONS[collection].icon
    return (
      <span className="grid aspect-square w-full place-items-center text-muted">
        <Icon size={17} />
      </span>
    )
  }
  const renderable = collection === 'renderables' ? id : editor.workbench.draft.content[collection].get(id)?.renderable
  return <Thumbnail key={id} stage={editor.stage} renderable={renderable ?? ''} />
}

export function ModelPicture({ editor, model }: { editor: Editor; model: string }): ReactNode {
  const job = useCallback(() => modelJob(editor, model, SMALL), [editor, model])
  const hash = editor.workbench.draft.content.models.get(model)?.hash
  return <JobPicture key={hash} editor={editor} {...SMALL} job={job} aria-hidden className="w-full" />
}

export function EntryPreview(props: EntryProps): ReactNode {
  return (
    <Turntable
      editor={props.editor}
      label="Preview. Drag to turn it."
      width={560}
      height={440}
      job={useEntryJob(props)}
    />
  )
}
