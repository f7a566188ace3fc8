import { z } from 'zod'
import { recall, remember } from '@/app/data/preferences'
import { clipboardSchema } from '@/engine/tools/objects/clipboard'
import { optionsSchema } from '@/engine/tools/options'
import type { Workbench } from '@/engine/tools/workbench'
import { FOR_THIS_VISIT, layoutSchema, type Shown } from './shown'

/** A larger copy stays in its tab, and leaves the browser's few megabytes to what cannot be made again. */
const MAX_SHARED_CLIPBOARD = 1_000_000

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value)
const recallFields = (name: string): Record<string, unknown> => recall(name, isObject) ?? {}

export const recallShown = (): Shown => ({ ...FOR_THIS_VISIT, ...layoutSchema.parse(recallFields('layout')) })
export const rememberShown = (shown: Shown): void => remember('layout', layoutSchema.parse(shown))

/** Keeps the tools' options, and which of this draft's layers are hidden, in the browser. */
export function rememberWorkbench(workbench: Workbench, draftId: string): void {
  const { layers } = workbench
  const stored = recallFields('tool options')
  const sound = Object.entries<z.ZodType>(optionsSchema.shape).filter(
    ([name, schema]) => schema.safeParse(stored[name]).success,
  )
  let options = (workbench.options = optionsSchema.parse(
    Object.fromEntries(sound.map(([name]) => [name, stored[name]])),
  ))
  workbench.changed.listen(() => options !== (options = workbench.options) && remember('tool options', options))

  const name = `hidden layers ${draftId}`
  layers.hide(recall<string[]>(name, (value) => z.array(z.string()).safeParse(value).success) ?? [])
  layers.changed.listen(() => remember(name, [...layers.hidden]))
}

/** What is copied in one tab or world can be pasted in another. */
export function shareClipboard(workbench: Workbench, signal: AbortSignal): void {
  function read(): void {
    workbench.clipboard = clipboardSchema.safeParse(recallFields('clipboard')).data
    workbench.changed.emit()
  }
  read()
  addEventListener('storage', ({ key }) => key?.endsWith(' clipboard') && read(), { signal })
  workbench.copied.listen(() => {
    const { clipboard } = workbench
    remember('clipboard', JSON.stringify(clipboard).length <= MAX_SHARED_CLIPBOARD ? clipboard : undefined)
  })
}
