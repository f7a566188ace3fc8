import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, runTool } from './run.js'

/** Node's own module resolution needs an extension on each import, and silently makes the types `any` without one. */
export function writeClientTypes() {
  runTool('typescript/bin/tsc', ['-p', 'scripts/tsconfig.client.json'], { quiet: true })
  const folder = join(ROOT, 'dist', 'types')
  for (const name of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
    const text = readFileSync(join(folder, name), 'utf8')
    writeFileSync(join(folder, name), text.replace(/(from |import\()(['"])(\.[^'"]+)\2/g, '$1$2$3.js$2'))
  }
}
