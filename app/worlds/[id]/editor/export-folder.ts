import { saveFile } from '@/app/data/save-file'
import { messageOf, studio } from '@/app/data/studio'
import { toast } from '@/app/ui/toasts'
import type { Editor } from './editor'

/** Saves a file that the studio makes of a snapshot, and says what it left out. */
export async function download({ session }: Editor, ref: string, file: string): Promise<void> {
  await session.settled()
  const response = await studio.request(
    'GET',
    `/worlds/${session.info.world}/snapshots/${encodeURIComponent(ref)}/${file}`,
  )
  const header = (name: string): string => decodeURIComponent(response.headers.get(name)!)
  saveFile(await response.blob(), header('content-disposition').split("''")[1])
  for (const warning of JSON.parse(header('worldloom-warnings')) as string[]) toast(warning)
}

/** Downloads a zip of what is open, or of what `ref` names. */
export async function exportFolder(editor: Editor, ref = editor.ref): Promise<void> {
  toast('Exporting the world folder…')
  await download(editor, ref, 'folder.zip').catch((error: unknown) =>
    toast(`The world could not be exported. ${messageOf(error)}`),
  )
}
