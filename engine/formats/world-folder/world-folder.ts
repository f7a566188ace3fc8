import type { WorldFormat } from '../world-format'
import { readFolder } from './read-folder'
import { writeFolder } from './write-folder'

export const worldFolder = {
  description: 'a world folder',
  names: /^world\.ya?ml$/i,
  read: readFolder,
  write: writeFolder,
} satisfies WorldFormat
