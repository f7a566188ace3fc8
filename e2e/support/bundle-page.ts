import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { build } from 'esbuild'
import { PACKAGE_ROOT } from '../../server/package-root'

/** Runs a module of this project in an empty page, with no server. Its exports become `window.exported`. */
export async function loadModule(page: Page, path: string): Promise<void> {
  const entryPoints = [join(PACKAGE_ROOT, path)]
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    write: false,
    globalName: 'exported',
    target: 'es2023',
  })
  await page.addScriptTag({ content: `${outputFiles[0].text}; window.exported = exported` })
}
