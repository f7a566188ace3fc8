import { useRouter } from 'next/navigation'
import { hashOf } from '../editor/address'
import type { Editor } from '../editor/editor'

/** Opens another of the editor's addresses, with the camera where it is now. */
export function useGoTo({ editPane }: Editor): (link: string) => void {
  const router = useRouter()
  return (link) => router.push(link + hashOf({ orbit: editPane.camera.orbit, selection: [] }), { scroll: false })
}
