import { useEffect, useRef, useState } from 'react'
import type { Fields } from '@/engine/draft/edit'
import { stemOf } from '@/engine/formats/files'
import type { ImportPreview, ImportProgress } from '@/server/api/types'
import { messageOf } from '../data/studio'
import { joinedFiles } from './joined-files'
import { sendFiles, type Sending } from './send-files'

export interface Importing {
  files: File[]
  options: Fields
  /** The last one stays while the next is made. */
  preview?: ImportPreview
  previewing: boolean
  /** The ways to read these files, which stay on offer once one is taken. */
  choices: ImportPreview['choices']
  /** For a new world: its own, or else its file's or folder's. */
  name: string
  /** Whether the import is worth asking for. */
  ready: boolean
  /** Of the preview, or of the import itself. */
  progress?: ImportProgress
  chooseFiles(files: File[]): void
  setOptions(options: Fields): void
  send<Answer>(path: string, query: Sending['query'], fields?: Sending['fields']): Promise<Answer>
}

/** Files and their options, with a preview that follows them. */
export function useImport(firstFiles: File[] = [], firstOptions: Fields = {}): Importing {
  const [wanted, setWanted] = useState({ files: firstFiles, options: firstOptions })
  const [shown, setShown] = useState<{ of: typeof wanted; preview: ImportPreview; choices: Importing['choices'] }>()
  const [progress, setProgress] = useState<ImportProgress>()
  const queue = useRef<Promise<unknown>>(Promise.resolve())
  const { files, options } = wanted
  const send: Importing['send'] = <Answer>(path: string, query: Sending['query'], fields = {}) =>
    sendFiles<Answer>({ path, query, files, fields: { options, ...fields }, onProgress: setProgress }).finally(() =>
      setProgress(undefined),
    )

  useEffect(() => {
    let current = wanted.files.length > 0
    // One at a time, since the studio cannot drop a preview that it has begun.
    queue.current = queue.current.then(async () => {
      if (!current) return
      const preview = await sendFiles<ImportPreview>({
        path: '/imports/preview',
        files: wanted.files,
        fields: { options: wanted.options },
        onProgress: setProgress,
      }).catch((error: unknown): ImportPreview => ({
        problem: messageOf(error),
        options: [],
        warnings: [],
        choices: [],
      }))
      setProgress(undefined)
      if (!current) return
      setShown((last) => {
        const keeps = preview.choices.length === 0 && last?.of.files === wanted.files
        return { of: wanted, preview, choices: keeps ? last.choices : preview.choices }
      })
    })
    return () => void (current = false)
  }, [wanted])

  const preview = shown?.of.files === files ? shown.preview : undefined
  const previewing = files.length > 0 && shown?.of !== wanted
  const [first, inside] = files[0]?.name.split('/') ?? ['']
  const namesake = preview?.file && (options.file || (files.length > 1 && !inside)) ? preview.file : first
  return {
    files,
    options,
    preview,
    previewing,
    choices: preview ? shown!.choices : [],
    name: (preview?.world?.name ?? stemOf(namesake)).slice(0, 80),
    ready: preview?.world !== undefined,
    progress,
    send,
    chooseFiles: (chosen) => setWanted({ files: joinedFiles(files, chosen, preview?.problem), options: firstOptions }),
    setOptions: (changed) => setWanted({ files, options: changed }),
  }
}
