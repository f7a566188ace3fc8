import { toast } from '@/app/ui/toasts'
import type { Editor } from './editor'

/** There is no clipboard on a studio that is served without HTTPS, so there the link is shown. */
export function copyLink(editor: Editor, link: string, whatItOpens: string): void {
  const copy = async (): Promise<void> => navigator.clipboard.writeText(link)
  copy().then(
    () => toast(`Copied. The link opens ${whatItOpens}.`),
    () => editor.openDialog({ name: 'link', link }),
  )
}
