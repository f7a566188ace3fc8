import { saveFile } from '@/app/data/save-file'
import { messageOf, studio } from '@/app/data/studio'
import { toast } from '@/app/ui/toasts'
import type { Editor } from './editor'

/** Downloads a zip of what is open, or of what `ref` names. */
export async function exportFolder({ session, ref: open }: Editor, ref = open): Promise<void> {
  toast('Exporting the world folder…')
  try {
    await session.settled()
    const path = `/worlds/${session.info.world}/snapshots/${encodeURIComponent(ref)}/folder.zip`
    const response = await studio.request('GET', path)
    const name = decodeURIComponent(response.headers.get('content-disposition')!.split("''")[1])
    saveFile(await response.blob(), name)
  } catch (error) {
    toast(`The world could not be exported. ${messageOf(error)}`)
  }
}
