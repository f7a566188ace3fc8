import { useEffect, useEffectEvent, useState } from 'react'
import { messageOf } from '../data/studio'
import { toast } from '../ui/toasts'
import { droppedFiles } from './dropped-files'

/** Takes files that are dropped anywhere on the page, and says whether some are held over it. */
export function useDroppedFiles(onDrop: (files: File[]) => void, wanted: () => boolean = () => true): boolean {
  const [over, setOver] = useState(false)
  const take = useEffectEvent((files: File[]) => files.length > 0 && onDrop(files))
  // An unwanted drop must still be stopped, or the browser would leave the page for the file.
  const isMine = useEffectEvent((event: DragEvent): boolean => {
    const onFileInput = event.target instanceof HTMLInputElement && event.target.type === 'file'
    if (!event.dataTransfer?.types.includes('Files') || onFileInput) return false
    event.preventDefault()
    return wanted()
  })
  useEffect(() => {
    const listening = new AbortController()
    const drop = (event: DragEvent): void => {
      setOver(false)
      if (isMine(event))
        droppedFiles(event.dataTransfer!).then(
          (files) => take(files),
          (error: unknown) => toast(messageOf(error)),
        )
    }
    addEventListener('dragover', (event) => setOver(isMine(event)), listening)
    addEventListener('dragleave', (event) => event.relatedTarget || setOver(false), listening)
    addEventListener('drop', drop, listening)
    return () => listening.abort()
  }, [])
  return over
}
