import { fileTime, saveFile } from '@/app/data/save-file'
import { messageOf } from '@/app/data/studio'
import { toast } from '@/app/ui/toasts'
import { refuseOversized } from '@/engine/playtest/recording-limits'
import type { Editor } from './editor'

export const RECORDING_EXTENSION = '.wlrec'

export async function openRecordingFile({ playtests }: Editor, file: File): Promise<void> {
  try {
    refuseOversized(file.size)
    await playtests.openRecording(new Uint8Array(await file.arrayBuffer()))
  } catch (error) {
    toast(`“${file.name}” could not be opened. ${messageOf(error)}`)
  }
}

export function chooseRecordingFile(editor: Editor): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept: RECORDING_EXTENSION })
  input.onchange = () => input.files?.[0] && openRecordingFile(editor, input.files[0])
  input.click()
}

export function saveRecordingFile(bytes: Uint8Array<ArrayBuffer>): void {
  saveFile(new Blob([bytes]), `playtest-${fileTime()}${RECORDING_EXTENSION}`)
}
